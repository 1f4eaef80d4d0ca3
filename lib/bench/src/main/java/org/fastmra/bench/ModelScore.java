package org.fastmra.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.fastmra.io.Maps;
import org.fastmra.metrics.Fsc;
import org.fastmra.metrics.internal.PoseSearch;
import org.fastmra.metrics.internal.PoseSearch.Pose;
import org.fastmra.volume.Volume;
import org.jtransforms.fft.FloatFFT_3D;

/** A first model's mean FSC with the truth over shells 2 to 12, after the best rotation, shift and hand. */
public final class ModelScore {
    private static final int FIRST_SHELL = 2;
    private static final int LAST_SHELL = 12;

    private static final int SIZE = 32;

    private static final int ROUNDS = 10;

    private ModelScore() {}

    /** Prints the score of each model. The arguments are the true map's file, and then the models'. */
    public static void main(String[] arguments) {
        if (arguments.length < 2) {
            System.err.println("Give the true map, and then one or more models that span the same box.");
            System.exit(2);
        }
        Volume truth = Maps.load(arguments[0]);
        for (String model : Arrays.copyOfRange(arguments, 1, arguments.length)) {
            System.out.printf(Locale.ROOT, "%.3f %s%n", of(Maps.read(Path.of(model)), truth), model);
        }
        // The threads of JTransforms would keep the JVM for another minute.
        System.exit(0);
    }

    /** Takes two maps that span the same box, with any numbers of voxels. */
    static double of(Volume model, Volume truth) {
        Volume fixed = onGrid(model);
        Volume moving = onGrid(truth);
        return Math.max(best(moving, fixed), best(moving.mirror(), fixed));
    }

    /** Returns the score of two maps as they lie. */
    static double unaligned(Volume model, Volume truth) {
        return Arrays.stream(Fsc.of(onGrid(model), onGrid(truth)).values(), FIRST_SHELL - 1, LAST_SHELL)
                .average()
                .orElseThrow();
    }

    /**
     * The correlation of the maps finds their centres, but follows the few strongest shells, by which a molecule may be
     * nearly symmetric. That of the whitened maps is the score itself, but noise misleads it sooner. So both are tried.
     * It is the truth that moves, so that no part of the model is lost.
     */
    private static double best(Volume truth, Volume model) {
        Volume whiteTruth = whitened(truth);
        Volume whiteModel = whitened(model);
        Pose coarse = PoseSearch.between(truth, model);
        return Stream.of(
                        coarse,
                        PoseSearch.from(whiteTruth, coarse.from(), whiteModel, coarse.to(), ROUNDS),
                        PoseSearch.between(whiteTruth, whiteModel))
                .mapToDouble(pose -> unaligned(model, pose.apply(truth)))
                .max()
                .orElseThrow();
    }

    private static Volume onGrid(Volume map) {
        return map.resize(SIZE).withVoxelSize(1, 1, 1);
    }

    /** Returns the map with a power of 1 in each shell that is scored, and none in the others. */
    private static Volume whitened(Volume map) {
        float[] values = map.values();
        float[] spectrum = Arrays.copyOf(values, 2 * values.length);
        FloatFFT_3D fft = new FloatFFT_3D(SIZE, SIZE, SIZE);
        fft.realForwardFull(spectrum);
        double[] power = new double[SIZE];
        for (int i = 0; i < spectrum.length; i++) {
            power[shell(i / 2)] += (double) spectrum[i] * spectrum[i];
        }
        for (int i = 0; i < spectrum.length; i++) {
            int shell = shell(i / 2);
            boolean counts = shell >= FIRST_SHELL && shell <= LAST_SHELL && power[shell] > 0;
            spectrum[i] = counts ? (float) (spectrum[i] / Math.sqrt(power[shell])) : 0;
        }
        fft.complexInverse(spectrum, false);
        for (int i = 0; i < values.length; i++) {
            values[i] = spectrum[2 * i];
        }
        return Volume.of(SIZE, SIZE, SIZE, values);
    }

    private static int shell(int cell) {
        int x = frequency(cell % SIZE);
        int y = frequency(cell / SIZE % SIZE);
        int z = frequency(cell / (SIZE * SIZE));
        return (int) Math.round(Math.sqrt(x * x + y * y + z * z));
    }

    private static int frequency(int index) {
        return Math.min(index, SIZE - index);
    }
}

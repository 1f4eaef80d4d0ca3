package org.fastmra.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.cli.internal.Outcome.json;
import static org.fastmra.cli.internal.Outcome.numbers;
import static org.fastmra.cli.internal.Outcome.run;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Maps;
import org.fastmra.io.Npy;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
    private static final double[][] CENTRES = {{11, 0, 0}, {0, 8, 2}, {-5, -3, 9}, {1, -9, -6}, {-8, 5, -2}};
    private static final Rotation TURN = Rotation.ofEuler(0.7, 1.1, -2);
    private static final String BASIS = "--bandlimit 5 --radial 6";

    @TempDir
    Path folder;

    /** Gaussian blobs at fixed places in Å, so that any rotation and any grid of them is known exactly. */
    private static Volume blobs(int size, double voxel, Rotation rotation) {
        float[] values = new float[size * size * size];
        for (double[] centre : CENTRES) {
            double[] at = rotation.apply(centre);
            for (int i = 0; i < values.length; i++) {
                double x = (i % size - size / 2) * voxel - at[0];
                double y = (i / size % size - size / 2) * voxel - at[1];
                double z = (i / size / size - size / 2) * voxel - at[2];
                values[i] += (float) Math.exp(-(x * x + y * y + z * z) / 12);
            }
        }
        return Volume.of(size, size, size, values).withVoxelSize(voxel, voxel, voxel);
    }

    private Path save(String name, Volume volume) {
        Maps.write(volume, folder.resolve(name));
        return folder.resolve(name);
    }

    private Path save(String name, BallSignal signal) {
        Npy.write(signal, folder.resolve(name));
        return folder.resolve(name);
    }

    private Path save(String name, CircleSignal signal) {
        Npy.write(signal, folder.resolve(name));
        return folder.resolve(name);
    }

    private Path reference() {
        return save("reference.mrc", blobs(20, 2, Rotation.identity()).withOrigin(5, 6, 7));
    }

    @Test
    void aShiftIsFoundOnlyWhenAskedForAndIsInAngstroms() {
        Path reference = save("reference.mrc", blobs(24, 2, TURN).shift(1.5, 0, -1));
        Path estimate = save("estimate.mrc", blobs(32, 1.5, Rotation.identity()));
        JsonObject plain = Outcome.json("compare", estimate, reference, BASIS);
        assertThat(plain.has("shift")).isFalse();
        assertThat(plain.get("error").getAsDouble()).isGreaterThan(0.3);
        JsonObject shifted = Outcome.json("compare", estimate, reference, BASIS, "--shift");
        assertThat(Outcome.numbers(shifted.get("shift"))).containsExactly(new double[] {3, 0, -2}, within(0.03));
        assertThat(shifted.get("error").getAsDouble()).isLessThan(0.02);
    }

    @Test
    void aRotatedMapIsTurnedBackWithAllItsDetail() throws IOException {
        Path out = folder.resolve("new folder");
        JsonObject result = json("compare", save("turned.npy", blobs(20, 2, TURN)), reference(), BASIS, "--out", out);
        assertThat(result.get("error").getAsDouble()).isLessThan(0.01);
        assertThat(result.get("mirrored").getAsBoolean()).isFalse();
        assertThat(Arrays.stream(numbers(result.get("fsc")))).hasSize(10).allMatch(value -> value > 0.9);
        assertThat(result.get("resolution").getAsDouble()).isCloseTo(4, within(1e-9));
        Volume aligned = Maps.read(out.resolve("aligned.mrc"));
        assertThat(aligned.origin()).containsExactly(5, 6, 7);
        assertThat(aligned.values()).containsExactly(Maps.read(reference()).values(), within(0.01f));
        assertThat(Files.readAllLines(out.resolve("fsc.csv")))
                .hasSize(11)
                .startsWith("shell,frequency,fsc,ceiling")
                .element(1)
                .asString()
                .startsWith("1,0.025,");
        assertThat(out.resolve("figure.png")).isNotEmptyFile();
        run("compare", out.resolve("aligned.mrc"), reference(), "--out", out).failed("would overwrite the input");
    }

    @Test
    void aMirrorImageIsReportedAndNotCorrected() {
        JsonObject result =
                json("compare", save("mirror.mrc", blobs(20, 2, TURN).mirror()), reference(), BASIS);
        assertThat(result.get("mirrored").getAsBoolean()).isTrue();
        assertThat(result.get("error").getAsDouble()).isGreaterThan(0.2);
    }

    @Test
    void mapsOnOtherGridsAreBroughtToOne() {
        JsonObject finer = json("compare", save("finer.mrc", blobs(25, 1.6, TURN)), reference(), BASIS);
        assertThat(finer.get("size").getAsInt()).isEqualTo(20);
        assertThat(finer.get("error").getAsDouble()).isLessThan(0.01);

        JsonObject wider = json("compare", save("wider.mrc", blobs(26, 2, TURN)), reference(), BASIS);
        assertThat(wider.get("error").getAsDouble()).isLessThan(0.01);
        assertThat(wider.get("warnings").toString()).contains("box is 52 Å across and the reference's 40 Å");

        Path unset = save("unset.mrc", blobs(20, 2, TURN).withVoxelSize(1, 1, 1));
        assertThat(json("compare", unset, reference(), BASIS).get("error").getAsDouble())
                .isLessThan(0.01);
    }

    @Test
    void boxesAreNeverTakenAsTheSameInSilence() {
        Path turned = save("turned.mrc", blobs(20, 2, TURN));
        assertThat(run("compare", turned, reference(), BASIS).succeeded().err()).isEmpty();
        Path unknown = save("unknown.npy", blobs(25, 1.6, TURN));
        assertThat(run("compare", unknown, reference(), BASIS).succeeded().err())
                .contains("25 voxels an axis and the reference 20");
        Path close = save("close.mrc", blobs(20, 2.006, TURN));
        assertThat(run("compare", close, reference(), BASIS).succeeded().err()).contains("0.3% wider");
    }

    @Test
    void aVoxelSizeThatIsTakenAsUnsetDoesNotScaleTheResolution() {
        Path unset = save("unset.mrc", blobs(20, 2, TURN).withVoxelSize(1, 1, 1));
        JsonObject result = json("compare", reference(), unset, BASIS);
        assertThat(result.get("resolution").getAsDouble()).isCloseTo(4, within(1e-9));
        assertThat(result.get("warnings").toString()).contains("taken as unset");
    }

    @Test
    void coefficientsMayStandOnEitherSide() {
        BallSignal signal = BallBasis.of(20, 5, 6).expand(blobs(20, 2, TURN));
        Path coefficients = save("signal.npy", signal);
        for (Path[] pair : new Path[][] {{coefficients, reference()}, {reference(), coefficients}}) {
            JsonObject result = json("compare", pair[0], pair[1], "--size 20");
            assertThat(result.get("error").getAsDouble()).isLessThan(0.01);
            assertThat(result.get("unit").getAsString()).isEqualTo("Å");
            assertThat(result.get("warnings").getAsJsonArray()).isEmpty();
        }
        assertThat(run("compare", coefficients, reference()).succeeded().err()).contains("another --size");

        JsonObject scaled =
                json("compare", save("scaled.npy", signal.rotate(TURN).times(1.25)), coefficients);
        assertThat(scaled.get("error").getAsDouble()).isCloseTo(0.25, within(1e-6));
        assertThat(scaled.get("unit").getAsString()).isEqualTo("voxels");

        Path nothing = save("nothing.npy", signal.upToDegree(0));
        assertThat(Outcome.error(nothing, coefficients)).isEqualTo(1);
        run("compare", coefficients, nothing).failed("nothing.npy is constant under every rotation");

        JsonObject lower =
                json("compare", save("lower.npy", BallBasis.of(20, 3, 4).expand(blobs(20, 2, TURN))), coefficients);
        assertThat(lower.get("error").getAsDouble()).isLessThan(1e-3);
        assertThat(lower.get("warnings").toString()).contains("compared with L = 3, R = 4");
    }

    @Test
    void signalsOnTheCircleGetThePapersMse() {
        CircleSignal signal = CircleSignal.of(new double[] {1, 1, 0, 1}, new double[] {0, 0, 1, 0});
        Path truth = save("truth.npy", signal);
        Path turned = save("turned.npy", signal.upToFrequency(2).rotate(2));
        JsonObject result = json("compare", turned, truth, "--out", folder);
        assertThat(result.get("error").getAsDouble()).isCloseTo(0.25, within(1e-9));
        assertThat(result.get("resolution").isJsonNull()).isTrue();
        assertThat(Npy.circleSignal(folder.resolve("aligned.npy")).imaginary(2)).isCloseTo(1, within(1e-6));

        Path mirror = save("mirror.npy", CircleSignal.of(new double[] {1, 1, 0, 1}, new double[] {0, 0, -1, 0}));
        assertThat(json("compare", mirror, truth).get("mirrored").getAsBoolean())
                .isTrue();
        run("compare", truth, reference()).failed("one is over SO(2) and the other over SO(3)");
        run("compare", truth, truth, "--size 9").misused("--size is for SO(3)");
        Npy.write(So2.simulate(signal).count(5), mirror);
        run("compare", mirror, truth).failed("not observations", "run estimate");
    }
}

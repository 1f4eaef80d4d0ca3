package org.fastmra.imaging.internal.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.particles.internal.ParticleSet;

/** A sample of particles from all over a set, small enough to hold. */
final class Spread {
    /** Enough for the power at a single frequency to 5%. */
    private static final int MOST = 512;

    private static final int LEAST = 16;

    /** The frequencies that all of them may have together, at 12 bytes each. */
    private static final int BUDGET = 5 << 20;

    /** Steps by the golden ratio keep clear of any period in the list, such as tomograms that alternate. */
    private static final double GOLDEN = 0.6180339887498949;

    /** A box with so many times the usual share of coarse power holds no molecule. */
    private static final double GOLD = 2;

    private Spread() {}

    static List<Samples> read(Intake intake, Run run) {
        List<Integer> all = IntStream.range(0, intake.set().count()).boxed().toList();
        List<Samples> sample = among(intake, all, MOST, run);
        if (sample.isEmpty()) {
            throw blank(intake.set(), tried(intake, all, MOST));
        }
        return sample;
    }

    /** Returns those that are usable of at most so many of the particles with these indices. */
    static List<Samples> among(Intake intake, List<Integer> members, int most, Run run) {
        int count = tried(intake, members, most);
        List<Optional<Samples>> read = run.map("surveying", count, () -> {
            IntFunction<Optional<Samples>> reader = intake.newReader();
            return i -> {
                long from = (long) i * members.size() / count;
                long to = (i + 1L) * members.size() / count;
                return reader.apply(members.get((int) (from + (double) (to - from) * (i * GOLDEN % 1))));
            };
        });
        List<Samples> sample = read.stream().flatMap(Optional::stream).toList();
        return sample.isEmpty() ? sample : withoutGold(sample, intake.frequencies());
    }

    private static int tried(Intake intake, List<Integer> members, int most) {
        int fitting = Math.max(
                LEAST, BUDGET / (intake.set().partsEach() * intake.frequencies().count()));
        return Math.min(members.size(), Math.min(most, fitting));
    }

    /** One bead has the coarse power of many molecules, and would pass for the noise of all. */
    private static List<Samples> withoutGold(List<Samples> sample, Frequencies frequencies) {
        double[] ratios = sample.stream()
                .mapToDouble(one -> coarseOverFine(one, frequencies))
                .toArray();
        double usual = Arrays.stream(ratios).sorted().toArray()[3 * ratios.length / 4];
        return IntStream.range(0, ratios.length)
                .filter(i -> !(ratios[i] > GOLD * usual))
                .mapToObj(sample::get)
                .toList();
    }

    private static double coarseOverFine(Samples samples, Frequencies frequencies) {
        double[] powers = new double[2];
        for (Samples.Part part : samples.parts()) {
            for (Frequencies.Shell shell : frequencies.shells()) {
                for (int k = shell.first(); k < shell.end(); k++) {
                    powers[4 * shell.length() < frequencies.size() ? 0 : 1] += part.power(k);
                }
            }
        }
        return powers[0] / powers[1];
    }

    static RuntimeException blank(ParticleSet set, int tried) {
        return FileFaults.refuse(
                set.input(),
                "has only blank or NaN particles or CTFs among the " + tried + " that were tried",
                "extract them again");
    }
}

package org.fastmra.imaging.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.Samples;

/**
 * What a sample of the particles shows of all. The arrays have a value for each shell of working frequencies.
 *
 * @param weighting cuts the wedge out of a particle as it was read, and evens its noise. All else here comes after it
 * @param sharesWeights whether all particles then have the same weights
 * @param weights a mean particle's, summed over the shell
 * @param noise the variance of the noise for each unit of weight
 * @param total the same of noise and molecule together
 */
public record Survey(
        String wedge,
        Consumer<Samples> weighting,
        boolean sharesWeights,
        double[] weights,

        double[] noise,
        double[] total) {

    public static Survey of(Intake intake, Optional<Wedge> stated, Run run) {
        Frequencies frequencies = intake.frequencies();
        List<Samples> sample = Spread.read(intake, run);
        Filtering filtering = Filtering.choose(intake, () -> sample, stated, run);
        Consumer<Samples> weighting = intake.set().holdsProjections()
                ? weigh(OpticsGroups.evening(intake, run), sample)
                : weigh(frequencies, filtering, sample);
        Means means = Means.of(frequencies, sample);
        if (!(Arrays.stream(means.power()).sum() > 0)) {
            throw Spread.blank(intake.set(), sample.size());
        }
        double[] total = means.total(frequencies);
        double[] noise = intake.set().holdsProjections()
                ? Background.of(frequencies, sample, total, run)
                : NoiseSpectrum.of(frequencies, sample, total, run);
        return new Survey(
                filtering.description(),
                weighting,
                intake.usesCtfVolumes() ? intake.set().sharesCtfVolume() : filtering.isOneWedge(),
                frequencies.shellSums(means.weights()),
                noise,
                usual(frequencies, means, total, Arrays.stream(noise).min().orElseThrow()));
    }

    /** Raises the total of empty shells, and scales all so that a mean particle still has the level 1. */
    private static double[] usual(Frequencies frequencies, Means means, double[] total, double least) {
        double[] raised =
                Arrays.stream(total).map(power -> Math.max(power, least)).toArray();
        double power = frequencies.shells().stream()
                .mapToDouble(shell -> shell.sum(means.power()) / raised[shell.index()])
                .sum();
        double scale = power / Arrays.stream(means.weights()).sum();
        return Arrays.stream(raised).map(value -> scale * value).toArray();
    }

    private static Consumer<Samples> weigh(Consumer<Samples> weighting, List<Samples> sample) {
        sample.forEach(weighting);
        return weighting;
    }

    /** Weighs the sample, and returns what does the same to any other particle. */
    private static Consumer<Samples> weigh(Frequencies frequencies, Filtering filtering, List<Samples> sample) {
        if (filtering.isMeasured()) {
            return samples -> {};
        }
        Filtering.Cutter cutter = filtering.new Cutter(frequencies);
        int[] groups = sample.stream().mapToInt(filtering::groupOf).toArray();
        List<float[]> gains = new ArrayList<>();
        for (int group = 0; group < filtering.groupCount(); group++) {
            int current = group;
            List<Samples> members = IntStream.range(0, groups.length)
                    .filter(i -> groups[i] == current)
                    .mapToObj(sample::get)
                    .toList();
            members.forEach(one -> cutter.cut(one, current));
            gains.add(Evenness.gains(frequencies, members));
            members.forEach(one -> one.parts().get(0).weigh(gains.get(current)));
        }
        return samples -> {
            int group = filtering.groupOf(samples);
            cutter.cut(samples, group);
            samples.parts().get(0).weigh(gains.get(group));
        };
    }
}

package org.fastmra.imaging.internal.survey;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.particles.internal.Particle;

/** Weights that give the projections of every optics group one noise spectrum: the mean of the groups' own. */
final class OpticsGroups {
    /** Fewer images tell their lowest shells no better than the other groups do. */
    private static final int LEAST = 48;

    private static final int MOST = 256;

    /** The images that are read of all groups together, unless that would leave each too few. */
    private static final int BUDGET = 2048;

    private OpticsGroups() {}

    /** Measures each group's noise, and returns what weighs a projection as it was read. */
    static Consumer<Samples> evening(Intake intake, Run run) {
        List<Particle> particles = intake.set().particles();
        Map<Integer, List<Integer>> groups = IntStream.range(0, particles.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        index -> particles.get(index).image().group(), TreeMap::new, Collectors.toList()));
        groups.values().removeIf(members -> members.size() < LEAST);
        if (groups.size() < 2) {
            return samples -> {};
        }
        Frequencies frequencies = intake.frequencies();
        int each = Math.max(LEAST, Math.min(MOST, BUDGET / groups.size()));
        Map<Integer, double[]> spectra = new TreeMap<>();
        groups.forEach((group, members) -> {
            List<Samples> sample = Spread.among(intake, members, each, run);
            double[] total = Means.of(frequencies, sample).total(frequencies);
            if (2 * sample.size() >= LEAST && Arrays.stream(total).sum() > 0) {
                spectra.put(group, Background.of(frequencies, sample, total, run));
            }
        });
        double[] mean = new double[frequencies.shells().size()];
        spectra.values().forEach(noise -> Arrays.setAll(mean, shell -> mean[shell] + noise[shell] / spectra.size()));
        Map<Integer, float[]> gains = new HashMap<>();
        spectra.forEach((group, noise) -> gains.put(group, gains(frequencies, mean, noise)));
        return samples -> {
            float[] own = gains.get(samples.particle().image().group());
            if (own != null) {
                samples.parts().get(0).weigh(own);
            }
        };
    }

    private static float[] gains(Frequencies frequencies, double[] mean, double[] noise) {
        float[] gains = new float[frequencies.count()];
        for (Frequencies.Shell shell : frequencies.shells()) {
            Arrays.fill(gains, shell.first(), shell.end(), (float) (mean[shell.index()] / noise[shell.index()]));
        }
        return gains;
    }
}

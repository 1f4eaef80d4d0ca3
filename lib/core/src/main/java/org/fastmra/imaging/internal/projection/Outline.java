package org.fastmra.imaging.internal.projection;

import java.io.Serializable;
import java.util.Arrays;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.imaging.internal.Frequencies;

/**
 * What the images' first two moments tell with no poses. Each array has a mean image's sum over each shell of a band.
 *
 * @param data the real part of the data
 * @param energy the power above the noise's, over the noise's: the log-likelihood ratio that the true slice would have
 */
record Outline(double limit, double[] data, double[] weights, double[] energy) implements Serializable {
    /** Below this, in cycles across the box, the transform of any molecule that fits the box has its density's sign. */
    private static final double CENTRAL = 1.5;

    private record Moments(double limit, int stored, int shells) implements Pass {
        @Override
        public int length() {
            return 3 * shells;
        }

        @Override
        public Pass.Worker newWorker(Source.Reader reader) {
            Band band = new Band(limit);
            return (first, count, sums) -> {
                for (Image image : Image.read(reader, first, count, stored, band.count())) {
                    band.shells().forEach(shell -> add(image, shell, sums));
                }
            };
        }

        private void add(Image image, Frequencies.Shell shell, double[] sums) {
            for (int k = shell.first(); k < shell.end(); k++) {
                sums[shell.index()] += image.real()[k];
                sums[shells + shell.index()] += image.weights()[k];
                sums[2 * shells + shell.index()] += image.excess(k);
            }
        }
    }

    static Outline of(Images images, double limit, Run run) {
        int shells = new Band(limit).shells().size();
        double[] means = run.mean("outlining", images.source(), new Moments(limit, images.stored(), shells));
        return new Outline(
                limit,
                Arrays.copyOf(means, shells),
                Arrays.copyOfRange(means, shells, 2 * shells),
                Arrays.copyOfRange(means, 2 * shells, 3 * shells));
    }

    /** Returns 1 if the molecule is brighter than its background, once the CTF is undone, and −1 if it is darker. */
    int sign() {
        return sum(data, new Band(CENTRAL)) < 0 ? -1 : 1;
    }

    /** Returns the energy within a band that is no wider than the outline's. */
    double energy(Band band) {
        return sum(energy, band);
    }

    /** Returns the energy that a taper leaves. */
    double energy(Taper taper) {
        return new Band(limit)
                .shells().stream()
                        .mapToDouble(shell -> taper.at(shell.length()) * energy[shell.index()])
                        .sum();
    }

    private static double sum(double[] byShell, Band band) {
        return Arrays.stream(byShell, 0, band.shells().size()).sum();
    }
}

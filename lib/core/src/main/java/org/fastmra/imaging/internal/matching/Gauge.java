package org.fastmra.imaging.internal.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Hartley;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.expansion.Stock;

/**
 * Measures how much a box holds where the molecule lies: its whitened energy within a ball, at the coarse detail that
 * molecules and junk have most of. Noise alone gives about the same in every box. Immutable.
 */
public final class Gauge {
    /** The filter is a Gaussian with this deviation, in cycles across the ball. */
    private static final double CYCLES = 5;

    /** A centroid counts what exceeds this many times the mean square, within this many diameters, so many times over. */
    private static final double ABOVE_NOISE = 4;

    private static final double WINDOW = 0.7;
    private static final int MEAN_SHIFTS = 6;

    private final Frequencies frequencies;
    private final int diameter;
    private final float[] lowPass;
    private final float[] filter;

    /** Each cell's distance from the centre, in whole voxels. */
    private final int[] radii;

    public Gauge(Stock stock, int diameter) {
        this.frequencies = stock.frequencies();
        this.diameter = diameter;
        int size = frequencies.size();
        double[] precision = stock.precision();
        double[] bySphere = new double[size];
        frequencies.shells().forEach(shell -> bySphere[(int) Math.round(shell.length())] += precision[shell.index()]);
        lowPass = new float[frequencies.count()];
        filter = new float[frequencies.count()];
        for (Frequencies.Shell shell : frequencies.shells()) {
            int sphere = (int) Math.round(shell.length());
            double weight = bySphere[sphere] / (2 * Math.PI * sphere * sphere);
            double gaussian = Math.exp(-Math.pow(shell.length() * diameter / size / CYCLES, 2) / 2);
            Arrays.fill(lowPass, shell.first(), shell.end(), (float) gaussian);
            Arrays.fill(filter, shell.first(), shell.end(), weight > 0 ? (float) (gaussian / Math.sqrt(weight)) : 0);
        }
        Hartley grid = new Hartley(size, 3);
        radii = IntStream.range(0, grid.length())
                .map(cell -> (int) Math.round(grid.radius(cell)))
                .toArray();
    }

    /** Returns the energy that is left within the ball when so many times a template is taken out. */
    double residual(Lattice lattice, Samples samples, List<float[]> template, double scale) {
        return Arrays.stream(profile(lattice, samples, template, scale), 0, diameter / 2)
                .sum();
    }

    /** Returns about what the template itself would give. */
    double energy(Samples samples, List<float[]> template) {
        int count = frequencies.count();
        double sum = 0;
        for (int i = 0; i < template.size(); i++) {
            float[] weights = samples.parts().get(i).weights();
            float[] v = template.get(i);
            for (int k = 0; k < count; k++) {
                sum += weights[k] * lowPass[k] * lowPass[k] * (v[k] * v[k] + v[count + k] * v[count + k]);
            }
        }
        return 2 * sum;
    }

    /** Returns the energy at each whole distance from the centre. */
    double[] profile(Lattice lattice, Samples samples, List<float[]> template, double scale) {
        float[] voxels = image(lattice, samples, template, scale);
        double[] profile = new double[frequencies.size()];
        for (int cell = 0; cell < voxels.length; cell++) {
            profile[radii[cell]] += voxels[cell] * voxels[cell];
        }
        return Arrays.stream(profile).map(sum -> sum / voxels.length).toArray();
    }

    /** Returns the shift that centres the energy above the noise. For a flat or a long molecule, that beats a sphere. */
    Shift centroid(Lattice lattice, Samples samples) {
        float[] voxels = image(
                lattice,
                samples,
                samples.parts().stream().map(Samples.Part::data).toList(),
                0);
        double squares = 0;
        for (float value : voxels) {
            squares += value * value;
        }
        double floor = ABOVE_NOISE * squares / voxels.length;
        List<Shift> places = new ArrayList<>();
        List<Double> masses = new ArrayList<>();
        for (int cell = 0; cell < voxels.length; cell++) {
            if (voxels[cell] * voxels[cell] > floor) {
                places.add(lattice.displacement(cell));
                masses.add(voxels[cell] * voxels[cell] - floor);
            }
        }
        Shift centre = Shift.NONE;
        for (int step = 0; step < MEAN_SHIFTS; step++) {
            Shift moment = Shift.NONE;
            double total = Double.MIN_NORMAL;
            for (int i = 0; i < places.size(); i++) {
                Shift off = places.get(i).minus(centre);
                double weight = masses.get(i) * Math.max(0, 1 - off.dot(off) / Math.pow(WINDOW * diameter, 2));
                moment = moment.plus(off.times(weight));
                total += weight;
            }
            centre = centre.plus(moment.times(1 / total));
        }
        return centre;
    }

    private float[] image(Lattice lattice, Samples samples, List<float[]> template, double scale) {
        int count = frequencies.count();
        List<float[]> rest = new ArrayList<>();
        for (int i = 0; i < template.size(); i++) {
            Samples.Part part = samples.parts().get(i);
            float[] v = template.get(i);
            float[] values = new float[2 * count];
            for (int k = 0; k < count; k++) {
                float weight = (float) scale * part.weights()[k];
                values[k] = filter[k] * (part.data()[k] - weight * v[k]);
                values[count + k] = filter[k] * (part.data()[count + k] - weight * v[count + k]);
            }
            rest.add(values);
        }
        return lattice.sum(samples, rest);
    }

    /** Returns the number of voxels at each distance. */
    double[] volumes() {
        double[] volumes = new double[frequencies.size()];
        for (int radius : radii) {
            volumes[radius]++;
        }
        return volumes;
    }
}

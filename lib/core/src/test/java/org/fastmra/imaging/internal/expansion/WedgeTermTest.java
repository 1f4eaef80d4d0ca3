package org.fastmra.imaging.internal.expansion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.internal.simd.Simd.TILE;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Random;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.imaging.internal.BoxTransform;
import org.fastmra.imaging.internal.Boxes;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.survey.Wedge;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Blobs;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;

/** The terms of the likelihood in harmonics, against plain sums over voxels and frequencies. */
class WedgeTermTest {
    private static final int SIZE = 24;
    private static final int BANDLIMIT = 8;
    private static final int RADIAL = 12;

    private final Frequencies frequencies = new Frequencies(SIZE, 3);
    private final float[] filter = Wedge.stated(-40, 60).filter(frequencies, Rotation.identity());
    private final WhitenedBasis basis = new WhitenedBasis(
            frequencies, frequencies.shellSums(precision()), BallBasis.of(frequencies.size(), BANDLIMIT, RADIAL));
    private final ShellSums angular =
            LatticeSums.planned(frequencies, BANDLIMIT).get();
    private final RadialSums radial = RadialSums.of(frequencies, basis);
    private final WedgeTerm term = new WedgeTerm(basis);

    /** A wedge, over noise that falls with frequency. */
    private double[] precision() {
        double[] precision = new double[frequencies.count()];
        for (Frequencies.Shell shell : frequencies.shells()) {
            for (int k = shell.first(); k < shell.end(); k++) {
                precision[k] = filter[k] * (1 + shell.length() / 4);
            }
        }
        return precision;
    }

    /** Half the bandlimit, so that its power has no degree above the bandlimit. */
    private static BallSignal randomSignal() {
        Random random = new Random(3);
        double[][] rows = new double[(BANDLIMIT + 1) * (BANDLIMIT + 1)][RADIAL];
        for (double[] row : rows) {
            Arrays.setAll(row, q -> q < 4 ? random.nextGaussian() : 0);
        }
        return BallSignal.of(rows).upToDegree(BANDLIMIT / 2);
    }

    private float[] spectrum(Volume volume) {
        return new BoxTransform(SIZE, frequencies).apply(volume.values(), 0, new double[3]);
    }

    private float[] spectrum(BallSignal whitened) {
        return spectrum(BallBasis.of(SIZE, BANDLIMIT, RADIAL).synthesize(basis.toBall(Bands.of(whitened))));
    }

    private static Matrix rows(BallSignal signal) {
        return Matrix.of(signal.coefficients());
    }

    /** Projects the values in lane 0. */
    private Matrix project(double[] values, boolean isData) {
        int columns = isData ? RADIAL : WedgeTerm.spheres(SIZE);
        Samples.Part part = new Samples.Part(0, new float[2 * filter.length], new float[filter.length]);
        for (int i = 0; i < values.length; i++) {
            (isData ? part.data() : part.weights())[i] = (float) values[i];
        }
        angular.put(0, Boxes.samples(part));
        float[] out = new float[basis.rows() * columns * TILE];
        (isData ? radial.data() : radial.weights()).apply(isData ? angular.data() : angular.weights(), 0, out, 0);
        double[] lane = new double[out.length / TILE];
        Arrays.setAll(lane, i -> out[i * TILE]);
        return Matrix.read(DoubleBuffer.wrap(lane), basis.rows(), columns);
    }

    private double[] weighted(float[] spectrum) {
        double[] precision = precision();
        double[] data = new double[spectrum.length];
        Arrays.setAll(data, i -> precision[i % precision.length] * spectrum[i]);
        return data;
    }

    private static double sumOverFrequencies(double[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += 2 * a[i] * b[i];
        }
        return sum;
    }

    @Test
    void theDataTermIsTheWeightedProductOfTheTransforms() {
        BallSignal signal = randomSignal();
        double[] data = weighted(spectrum(Blobs.cube(SIZE)));
        double expected = sumOverFrequencies(data, spectrum(signal));
        assertThat(project(data, true).inner(rows(signal)) / expected).isCloseTo(1, within(5e-3));
    }

    @Test
    void theWedgeTermIsTheEnergyThatTheFilterLetsThroughAndAveragesToTheSignals() {
        BallSignal signal = randomSignal();
        BallSignal power = BallSignal.of(term.power(rows(signal)).toArray());
        Matrix weights = project(precision(), false);
        double[] shares = new double[6];
        for (int i = 0; i < shares.length; i++) {
            Rotation rotation = Rotation.random(shares.length, 1).get(i);
            float[] turned = spectrum(signal.rotate(rotation));
            double expected = sumOverFrequencies(weighted(turned), turned);
            shares[i] = expected / signal.energy();
            assertThat(weights.inner(rows(power.rotate(rotation))) / expected).isCloseTo(1, within(5e-3));
        }
        assertThat(Arrays.stream(shares).max().orElseThrow()
                        - Arrays.stream(shares).min().orElseThrow())
                .isGreaterThan(0.05);
        double overAllRotations = weights.inner(rows(power.upToDegree(0)));
        assertThat(overAllRotations / signal.energy()).isCloseTo(1, within(2e-3));
    }

    @Test
    void theMStepUndoesTheFiltersOfThreeParticles() {
        BallSignal signal = randomSignal();
        Matrix data = Matrix.zeros(basis.rows(), RADIAL);
        BallSignal filterHarmonics = BallSignal.of(project(precision(), false).toArray());
        Matrix weights = rows(filterHarmonics.times(0));
        for (Rotation rotation : Rotation.random(3, 5)) {
            BallSignal seen = BallSignal.of(
                    project(weighted(spectrum(signal.rotate(rotation))), true).toArray());
            data = data.plus(1.0 / 3, rows(seen.rotate(rotation.inverse())));
            weights = weights.plus(1.0 / 3, rows(filterHarmonics.rotate(rotation.inverse())));
        }
        int rows = (BANDLIMIT / 2 + 1) * (BANDLIMIT / 2 + 1);
        Matrix truth = rows(signal);
        Matrix solved = data;
        for (int step = 0; step < 4; step++) {
            solved = term.solve(solved, data, weights);
        }
        double before = data.minus(truth).rows(0, rows).energy();
        double after = solved.minus(truth).rows(0, rows).energy();
        assertThat(Math.sqrt(before / signal.energy())).isGreaterThan(0.1);
        assertThat(after).isLessThan(before / 9);
    }
}

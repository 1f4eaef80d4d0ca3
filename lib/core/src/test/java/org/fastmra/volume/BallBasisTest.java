package org.fastmra.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.GaussLegendre;
import org.fastmra.volume.internal.RadialFunctions;
import org.fastmra.volume.internal.SphericalBessel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BallBasisTest {
    /** The expected values are those of {@code expand} and {@code synthesize} in mra_numpy.py. */
    @Test
    void agreesWithNumPyOnOddAndEvenGrids() {
        assertCoefficients(21, 1.54127, 2.16029, 0.74947, 0.09486, 1.05679, -0.01022, 0.36826, -0.02607, 0.00143);
        assertCoefficients(20, 1.60624, 2.00323, 0.80482, 0.0897, 1.0081, 0.03222, 0.29911, -0.02738, 0.00072);
        BallBasis basis = BallBasis.of(21, 6, 14);
        Volume back = basis.synthesize(basis.expand(Blobs.cube(21)));
        assertThat(new double[] {back.get(13, 11, 8), back.get(8, 13, 11), back.get(10, 10, 10)})
                .containsExactly(new double[] {0.98947, 0.6883, 0.01629}, within(3e-5));
    }

    private static void assertCoefficients(int size, double... expected) {
        int[][] places = {{0, 0}, {1, 1}, {3, 0}, {4, 2}, {8, 1}, {11, 3}, {22, 2}, {27, 0}, {46, 4}};
        double[][] all = BallBasis.of(size, 6, 14).expand(Blobs.cube(size)).coefficients();
        assertThat(Arrays.stream(places).mapToDouble(at -> all[at[0]][at[1]]).toArray())
                .containsExactly(expected, within(3e-5));
    }

    @ParameterizedTest
    @ValueSource(ints = {31, 32})
    void isOrthonormalInVoxelMeasure(int size) {
        Random random = new Random(1);
        double[][] coefficients = new double[49][];
        Arrays.setAll(coefficients, row -> random.doubles(4, -1, 1).toArray());
        BallSignal signal = BallSignal.of(coefficients);
        BallBasis basis = BallBasis.of(size, 6, 4);
        Volume volume = basis.synthesize(signal);
        double energy = 0;
        for (float value : volume.values()) {
            energy += value * value;
        }
        assertThat(energy / signal.energy()).isCloseTo(1, within(2e-3));
        assertThat(misfit(basis.expand(volume), signal)).isLessThan(5e-3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 12, 64})
    void radialFunctionsAreOrthonormalUpToTheLimits(int degree) {
        RadialFunctions functions = new RadialFunctions(degree, 256);
        GaussLegendre rule = GaussLegendre.of(600);
        double[] nodes = rule.nodes();
        double[] weights = rule.weights();
        int[] chosen = {0, 1, 2, 100, 254, 255};
        double[][] gram = new double[chosen.length][chosen.length];
        double[] overlaps = new double[256];
        for (int i = 0; i < nodes.length; i++) {
            double r = (nodes[i] + 1) / 2;
            double weight = weights[i] / 2 * r * r;
            double[] values = functions.at(r);
            for (int a = 0; a < chosen.length; a++) {
                for (int b = 0; b < chosen.length; b++) {
                    gram[a][b] += weight * values[chosen[a]] * values[chosen[b]];
                }
            }
            double wave = SphericalBessel.value(degree, 30 * Math.PI * r);
            Arrays.setAll(overlaps, q -> overlaps[q] + weight * values[q] * wave);
        }
        for (int a = 0; a < chosen.length; a++) {
            double[] unit = new double[chosen.length];
            unit[a] = 1;
            assertThat(gram[a]).containsExactly(unit, within(1e-9));
        }
        assertThat(functions.transform(30)).containsExactly(overlaps, within(1e-11));
    }

    /** The expected values are SciPy's {@code spherical_jn}. */
    @ParameterizedTest
    @CsvSource({
        "1, 0.001, 3.333333000000017e-04",
        "5, 0.7, 1.586611551256833e-05",
        "12, 11.5, 4.466979500395833e-02",
        "64, 3.0, 1.561078525583238e-79",
        "64, 63.9, 1.512334996808952e-02",
        "65, 64.99, 1.527612855352488e-02",
        "64, 70.0, 1.827762609194010e-02",
        "64, 900.0, -6.952322990722239e-04"
    })
    void besselFunctionsAgreeWithSciPy(int degree, double x, double expected) {
        assertThat(SphericalBessel.value(degree, x) / expected).isCloseTo(1, within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(ints = {24, 25})
    void rotatingCoefficientsEqualsRotatingVoxels(int size) {
        Rotation rotation = Rotation.ofEuler(0.7, 1.9, -2.2);
        BallBasis basis = BallBasis.of(size, 12, 16);
        BallSignal signal = basis.expand(Blobs.cube(size));
        BallSignal turned = basis.expand(Blobs.cube(size, rotation.inverse()::apply));
        assertThat(misfit(signal.rotate(rotation), turned)).isLessThan(1e-3);
        assertThat(misfit(signal.mirror(), basis.expand(Blobs.cube(size).mirror())))
                .isLessThan(1e-5);
    }

    @Test
    void aLargeBasisRebuildsALargeVolumeWithItsGeometry() {
        Volume volume = Blobs.cube(64, p -> Arrays.stream(p).map(x -> x / 2).toArray())
                .withVoxelSize(3, 3, 3)
                .withOrigin(1, 2, 3);
        BallBasis basis = BallBasis.of(volume, 24, 50);
        Volume back = basis.synthesize(basis.expand(volume));
        assertThat(Blobs.misfit(back, volume)).isLessThan(1e-5);
        assertThat(back.voxelSize()).containsExactly(3, 3, 3);
        assertThat(back.origin()).containsExactly(1, 2, 3);
    }

    @Test
    void refusesWhatDoesNotFitIt() {
        BallBasis basis = BallBasis.of(8, 2, 3);
        assertThatThrownBy(() -> basis.expand(Blobs.cube(9))).hasMessageContaining("call resize(8) first");
        assertThatThrownBy(() -> basis.synthesize(BallSignal.of(new double[4][3])))
                .hasMessageContaining("bandlimit 1 and 3 radial functions, but this basis has 2 and 3");
        assertThatThrownBy(() -> BallBasis.of(8, 65, 3)).hasMessageContaining("is 65; use a value from 0 to 64");
        assertThatThrownBy(() -> BallBasis.of(8, 2, 257)).hasMessageContaining("is 257; use a value from 1 to 256");
    }

    static double misfit(BallSignal actual, BallSignal expected) {
        double[][] a = actual.coefficients();
        double[][] b = expected.coefficients();
        double residual = 0;
        for (int row = 0; row < b.length; row++) {
            for (int q = 0; q < b[row].length; q++) {
                residual += Math.pow(a[row][q] - b[row][q], 2);
            }
        }
        return Math.sqrt(residual / expected.energy());
    }
}

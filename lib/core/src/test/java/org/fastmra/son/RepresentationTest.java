package org.fastmra.son;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Iterator;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.So3;
import org.fastmra.son.internal.BandMatrices;
import org.fastmra.son.internal.EulerAngles;
import org.fastmra.son.internal.PlaneRepresentation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tolerances are 1e-9 in double precision, and 1e-4 where the kernels' floats are used. */
class RepresentationTest {
    private static double gap(Matrix a, Matrix b) {
        return Math.sqrt(a.minus(b).energy());
    }

    private static double trace(Matrix square) {
        return square.inner(Matrix.identity(square.rows()));
    }

    @ParameterizedTest
    @CsvSource({"2, 64, 2", "3, 40, 81", "4, 7, 64", "5, 4, 55", "6, 3, 50"})
    void matricesAreOrthogonalAndMultiplyAsTheirRotationsDo(int n, int degree, int rows) {
        SoN group = SoN.of(n);
        Matrix g = Matrix.of(group.randomRotation(1));
        Matrix h = Matrix.of(group.randomRotation(2));
        Bands first = group.matrices(degree, g.toArray());
        Bands product = first.times(group.matrices(degree, h.toArray()));
        Bands direct = group.matrices(degree, g.times(h).toArray());

        assertThat(group.wigner(degree, g.toArray())).hasDimensions(rows, rows);
        for (int l = 0; l <= degree; l++) {
            Matrix d = first.band(l);
            assertThat(gap(d.transposedTimes(d), Matrix.identity(d.rows()))).isLessThan(1e-9);
            assertThat(gap(product.band(l), direct.band(l))).isLessThan(1e-9);
        }
    }

    /** The trace on polynomials of degree l is h_l of g's eigenvalues, by Newton's identities; r² takes h_{l−2} of it. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6})
    void aBandIsTheHarmonicPolynomials(int n) {
        Matrix g = Matrix.of(SoN.of(n).randomRotation(3));
        Bands matrices = SoN.of(n).matrices(3, g.toArray());
        double[] powers = {trace(g), trace(g.times(g)), trace(g.times(g).times(g))};
        double[] complete = {1, 0, 0, 0};
        for (int l = 1; l <= 3; l++) {
            for (int k = 1; k <= l; k++) {
                complete[l] += powers[k - 1] * complete[l - k] / l;
            }
            assertThat(trace(matrices.band(l))).isCloseTo(complete[l] - (l < 2 ? 0 : complete[l - 2]), within(1e-9));
        }
    }

    @Test
    void threeDimensionsHaveTheBasisOfSo3() {
        Rotation g = Rotation.ofEuler(1, 2, 3);
        assertThat(gap(Matrix.of(SoN.of(3).wigner(7, g.matrix())), Matrix.of(So3.wigner(7, g))))
                .isLessThan(1e-9);
    }

    @Test
    void degreeOneOfFourDimensionsHasTheDocumentedOrder() {
        double[][] g = SoN.of(4).randomRotation(4);
        int[] axes = {3, 1, 2, 0};
        assertThat(gap(Matrix.of(SoN.of(4).wigner(1, g)), Matrix.of(4, 4, (i, j) -> g[axes[i]][axes[j]])))
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6})
    void theMirrorIsTheDocumentedReflection(int n) {
        SphereSignal signal = SoN.of(n).randomSignal(3, 2, 1);
        Matrix reflection = Matrix.of(n, n, (i, j) -> i != j ? 0 : n % 2 == 1 || i == 1 ? -1 : 1);
        Bands reflected = BandMatrices.of(new Group(n), 3).at(reflection).times(signal.bands());

        assertThat(EulerAngles.isRotation(reflection)).isFalse();
        assertThat(signal.mirror().bands().error(reflected)).isLessThan(1e-9);
    }

    /** The kernels turn plane by plane, and {@code rotate} fits a matrix at points. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6})
    void aSimulatedObservationIsTheSignalTurned(int n) {
        SoN group = SoN.of(n);
        SphereSignal signal = group.randomSignal(3, 3, 1);
        var data = group.simulate(signal).noise(1e-7).count(50).seed(7);
        double[] angles = new PlaneRepresentation(new Group(n)).haar(7, 41);
        SphereSignal turned = signal.rotate(EulerAngles.matrix(n, angles).toArray());

        assertThat(data.get(41).bands().error(turned.bands())).isLessThan(1e-4);
        assertThat(turned.bands().error(signal.bands())).isGreaterThan(0.5);
        assertThat(group.oracle().fit(data).signal().bands().error(signal.bands()))
                .isLessThan(1e-4);
    }

    /** Under the Haar measure every band's matrix has mean zero, so that of N draws has energy d / N. */
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 5})
    void nodesAndSimulatedRotationsAreUniform(int n) {
        int count = 2000;
        Group group = new Group(n);
        var representation = new PlaneRepresentation(group);
        Iterator<Bands> simulated = IntStream.range(0, count)
                .mapToObj(i -> BandMatrices.of(group, 2).at(EulerAngles.matrix(n, representation.haar(2, i))))
                .iterator();
        Iterator<Bands> nodes = representation.nodes(count, 2);
        Bands both = nodes.next().plus(1, simulated.next());
        while (nodes.hasNext()) {
            both = both.plus(1, nodes.next()).plus(1, simulated.next());
        }

        // Were the two sets the same, this would be 2.
        double ratio = both.anisotropicEnergy() / (2.0 * count * (group.orders(1) + group.orders(2)));
        assertThat(ratio).isLessThan(n == 2 ? 4 : 1.5);
    }
}

package org.fastmra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.so2.CirclePosterior;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so3.BallPosterior;
import org.fastmra.so3.So3;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public moments, posteriors and Wigner matrices, against their definitions and against the estimators. */
class BuildingBlocksTest {
    private static final CircleSignal CIRCLE = So2.randomSignal(7, 2);
    private static final BallSignal BALL = So3.randomSignal(3, 2);

    private static RealMatrix matrix(double[][] entries) {
        return MatrixUtils.createRealMatrix(entries);
    }

    private static double distance(RealMatrix first, double[][] second) {
        return first.subtract(matrix(second)).getFrobeniusNorm();
    }

    @Test
    void wignerMatricesAreWhatRotateApplies() {
        Rotation g = Rotation.ofEuler(1, 2, 3);
        assertThat(distance(
                        matrix(So3.wigner(3, g)).multiply(matrix(BALL.band(3))),
                        BALL.rotate(g).band(3)))
                .isLessThan(1e-12);
        // Degree 1 goes with y, z and x.
        assertThat(So3.wigner(1, g)[2][0]).isCloseTo(g.matrix()[0][1], within(1e-12));
        assertThat(matrix(So2.wigner(3, 0.4)).operate(CIRCLE.coefficients()[3]))
                .containsExactly(CIRCLE.rotate(0.4).coefficients()[3], within(1e-12));
    }

    @Test
    void aPosteriorOnTheCircleIsItsIntegral() {
        var data = So2.simulate(CIRCLE).noise(4).count(100);
        CircleSignal y = data.get(37);
        CirclePosterior posterior =
                So2.posteriors(CIRCLE, data).stream().toList().get(37);
        RealMatrix sum = MatrixUtils.createRealMatrix(2, 2);
        double total = 0;
        for (int j = 0; j < 500; j++) {
            double angle = 2 * Math.PI * j / 500;
            CircleSignal turned = CIRCLE.rotate(angle);
            double score = 0;
            for (int k = 1; k <= 7; k++) {
                score += 2 * (y.real(k) * turned.real(k) + y.imaginary(k) * turned.imaginary(k)) / 16;
            }
            assertThat(Math.log(posterior.density(angle))).isCloseTo(score - posterior.logEvidence(), within(1e-9));
            total += Math.exp(score);
            sum = sum.add(matrix(So2.wigner(6, angle)).scalarMultiply(Math.exp(score)));
        }
        RealMatrix mean = sum.scalarMultiply(1 / total);
        assertThat(posterior.observation()).isEqualTo(y);
        assertThat(posterior.logEvidence()).isCloseTo(Math.log(total / 500), within(1e-4));
        assertThat(distance(mean, posterior.meanWigner(6))).isLessThan(1e-4);
        assertThat(posterior.aligned(6)).containsExactly(mean.transpose().operate(y.coefficients()[6]), within(1e-3));
    }

    @Test
    void theBlocksGiveAlgorithm1() {
        var data = So2.simulate(CIRCLE).noise(1.5).count(5_001);
        var moments = So2.moments(data);
        CircleSignal f = moments.mean().withPolar(1, moments.magnitude(1), 0);
        for (int k = 2; k <= moments.bandlimit(); k++) {
            int next = k;
            double[] z = So2.posteriors(f, data).angles(1000).mean(p -> p.aligned(next));
            f = f.withPolar(k, moments.magnitude(k), Math.atan2(z[1], z[0]));
        }
        assertThat(So2.mse(f, So2.fastMle().fit(data).signal())).isLessThan(1e-11);
        assertThat(moments.energy(3))
                .isCloseTo(data.mean(y -> new double[] {Math.pow(y.magnitude(3), 2)})[0] - 2.25, within(1e-9));
    }

    @Test
    void aPosteriorOverSo3IsItsIntegral() {
        var data = So3.simulate(BALL).noise(6).count(100);
        BallPosterior posterior = So3.posteriors(BALL, data).stream().toList().get(77);
        RealMatrix sum = MatrixUtils.createRealMatrix(5, 5);
        double total = 0;
        double measure = 0;
        for (int i = 0; i < 20 * 60 * 20; i++) {
            int beta = i / 20 % 60;
            int gamma = i / 1200;
            Rotation g = Rotation.ofEuler(Math.PI * (i % 20) / 10, Math.PI * (beta + 0.5) / 60, Math.PI * gamma / 10);
            double weight = Math.sin(g.beta()) * posterior.density(g);
            sum = sum.add(matrix(So3.wigner(2, g)).scalarMultiply(weight));
            total += weight;
            measure += Math.sin(g.beta());
        }
        RealMatrix mean = sum.scalarMultiply(1 / total);
        assertThat(posterior.observation()).isEqualTo(data.get(77));
        assertThat(total / measure).isCloseTo(1, within(0.01));
        assertThat(distance(mean, posterior.meanWigner(2))).isLessThan(0.02 * mean.getFrobeniusNorm());
        assertThat(distance(
                        matrix(posterior.meanWigner(2))
                                .transposeMultiply(matrix(data.get(77).band(2))),
                        posterior.aligned(2)))
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theBlocksGiveAProcrustesStep(boolean dense) {
        var data = So3.simulate(BALL).noise(2).count(1_003);
        var march = (dense ? So3.fastMle().rotations(300) : So3.fastMle().grid(12, 6, 12)).start(data);
        var moments = So3.moments(data);
        var posteriors = So3.posteriors(moments.mean().with(1, moments.factor(1)), data);
        RealMatrix aligned =
                matrix((dense ? posteriors.rotations(300) : posteriors.grid(12, 6, 12)).meanMatrix(p -> p.aligned(2)));
        RealMatrix factor = matrix(moments.factor(2));
        var svd = new SingularValueDecomposition(
                MatrixUtils.createRealDiagonalMatrix(Arrays.stream(moments.eigenvalues(2))
                                .map(value -> 1 / value)
                                .toArray())
                        .multiply(factor)
                        .multiplyTransposed(aligned));
        assertThat(distance(
                        svd.getV().multiply(svd.getUT()).multiply(factor),
                        march.next().signal().band(2)))
                .isLessThan(1e-3);
        RealMatrix second = matrix(data.meanMatrix(
                y -> matrix(y.band(2)).transposeMultiply(matrix(y.band(2))).getData()));
        assertThat(distance(
                        second.subtract(MatrixUtils.createRealIdentityMatrix(7).scalarMultiply(20)), moments.gram(2)))
                .isLessThan(1e-3);
    }

    @Test
    void sharpPosteriorsAreTheRotationsThemselves() {
        Rotation g = Rotation.ofEuler(1, 2, 3);
        var data = So3.simulate(BALL, random -> g).noise(0.01).count(3);
        assertThat(distance(
                        matrix(So3.wigner(3, g)),
                        So3.posteriors(BALL, data).get(2).meanWigner(3)))
                .isLessThan(0.02);
    }
}

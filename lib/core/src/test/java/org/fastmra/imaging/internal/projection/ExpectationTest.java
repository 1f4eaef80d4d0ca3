package org.fastmra.imaging.internal.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.FineGrid;
import org.fastmra.imaging.internal.Shift;
import org.junit.jupiter.api.Test;

class ExpectationTest {
    private static final ShiftPrior CENTRED = new ShiftPrior(0, 0);

    private static Mixture alone(float[] map, ShiftPrior shifts) {
        return new Mixture(Lumps.SIZE, List.of(map), new double[] {0.9}, shifts);
    }

    private static Sums sums(Mixture model, List<Image> images) {
        Expectation expectation = new Expectation(Lumps.LEVEL, model.classes());
        expectation.begin(model, Taper.NONE, new Random(1));
        expectation.add(images);
        return expectation.end();
    }

    private static float[] plus(float[] map, double factor, float[] other) {
        float[] sum = map.clone();
        for (int i = 0; i < sum.length; i++) {
            sum[i] += (float) (factor * other[i]);
        }
        return sum;
    }

    private static double dot(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (double) a[i] * b[i];
        }
        return sum;
    }

    @Test
    void theEvidenceAndTheClassesAreThoseOfASumOverManyRotations() {
        List<Lumps> molecules = List.of(new Lumps(0.7, 1), new Lumps(0.7, 2));
        double[] shares = {0.5, 0.3};
        List<Image> images = molecules.get(0).images(45, 1);
        List<Rotation> rotations = Rotation.random(8000, 9);
        double[][] evidence = new double[images.size()][2];
        for (int kind = 0; kind < 2; kind++) {
            for (Rotation pose : rotations) {
                double[] slice = molecules.get(kind).slice(pose, Shift.NONE);
                for (int i = 0; i < images.size(); i++) {
                    evidence[i][kind] +=
                            shares[kind] / rotations.size() * Math.exp(Lumps.logLikelihood(images.get(i), slice));
                }
            }
        }
        double logLikelihood = 0;
        double second = 0;
        for (double[] ofImage : evidence) {
            logLikelihood += Math.log(0.2 + ofImage[0] + ofImage[1]) / images.size();
            second += ofImage[1] / (0.2 + ofImage[0] + ofImage[1]);
        }

        Sums sums =
                sums(new Mixture(Lumps.SIZE, molecules.stream().map(Lumps::map).toList(), shares, CENTRED), images);
        assertThat(logLikelihood).isGreaterThan(3);
        assertThat(sums.logLikelihood()).isCloseTo(logLikelihood, within(0.05));
        assertThat(sums.mass(1)).isCloseTo(second, withinPercentage(6));
    }

    @Test
    void theGradientIsTheSlopeOfTheLogLikelihood() {
        float[] map = new Lumps(0.7, 1).map();
        float[] direction = new Lumps(0.7, 5).map();
        List<Image> images = new Lumps(1, 1).images(45, 1);
        // Seven shifts, so that the choice among them cannot change.
        ShiftPrior shifts = new ShiftPrior(0.01, 0.04);
        double step = 0.02;
        double slope = (sums(alone(plus(map, step, direction), shifts), images).logLikelihood()
                        - sums(alone(plus(map, -step, direction), shifts), images)
                                .logLikelihood())
                * images.size()
                / (2 * step);
        assertThat(dot(sums(alone(map, shifts), images).gradient(0), direction)).isCloseTo(slope, withinPercentage(1));
    }

    @Test
    void theHighestPeakIsPolishedToThePoseAndTheShift() {
        Lumps molecule = new Lumps(4, 1);
        Mixture model = alone(molecule.map(), new ShiftPrior(0.1, 0.25));
        Expectation expectation = new Expectation(Lumps.LEVEL, 1);
        expectation.begin(model, Taper.NONE, new Random(1));
        Polishing polishing = new Polishing(Lumps.BAND, model.shifts());
        FineGrid map = model.grids(Lumps.BAND).get(0);
        Shift shift = new Shift(0.11, -0.06, 0);
        for (Rotation pose : Rotation.random(12, 2)) {
            Image image = molecule.image(pose, shift, 1e-3, new Random(1));
            Expectation.Peak peak = expectation.peaks(List.of(image)).get(0).stream()
                    .max(Comparator.comparingDouble(Expectation.Peak::height))
                    .orElseThrow();
            Polishing.Fit fit = polishing.climb(image, map, peak.pose(), peak.shift());
            assertThat(Math.toDegrees(fit.pose().angleTo(pose))).isLessThan(2.5);
            assertThat(fit.shift().minus(shift).length()).isLessThan(0.004);
            assertThat(fit.logLikelihood())
                    .isCloseTo(Lumps.logLikelihood(image, molecule.slice(pose, shift)), withinPercentage(0.3));
        }
    }

    /** Without the ball's spill in the curvature, the frequencies with little weight overshoot more at every step. */
    @Test
    void wholeStepsStayStableWhereWeightsDifferWidely() {
        List<Image> images = new Lumps(10, 1).images(200, 1);
        for (Image image : images) {
            for (int k = 0; k < new Band(2.5).count(); k++) {
                image.real()[k] *= 1e-3f;
                image.imaginary()[k] *= 1e-3f;
                image.weights()[k] *= 1e-3f;
            }
        }
        Mixture model = alone(new Lumps(8, 1).map(), CENTRED);
        Ascent ascent = new Ascent(Lumps.SIZE, Lumps.LEVEL.limit(), Lumps.LEVEL.radius());
        double first = sums(model, images).logLikelihood();
        for (int step = 0; step < 12; step++) {
            model = ascent.step(model, sums(model, images), 1, 0);
        }
        assertThat(sums(model, images).logLikelihood()).isGreaterThan(first);
    }
}

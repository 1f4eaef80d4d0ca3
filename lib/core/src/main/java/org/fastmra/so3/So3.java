package org.fastmra.so3;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import org.fastmra.data.Classes;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.RotationLaw;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.mixture.Classified;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.BestRotation;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.harmonics.internal.Wigner;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.rows.OwnObservations;
import org.fastmra.metrics.Alignment;
import org.fastmra.so3.internal.auto.Auto;
import org.fastmra.so3.internal.auto.BallFamily;
import org.fastmra.so3.internal.bispectrum.Bispectrum;
import org.fastmra.so3.internal.em.EmLoop;
import org.fastmra.so3.internal.em.EmStart;
import org.fastmra.so3.internal.march.Variant;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.model.PlainModel;
import org.fastmra.so3.internal.model.Pose;
import org.fastmra.so3.internal.model.SignalType;
import org.fastmra.so3.internal.posterior.Quadratures;
import org.fastmra.so3.internal.simulation.BallSimulation;
import org.fastmra.so3.internal.simulation.Oracle;

/**
 * Multi-reference alignment over SO(3). Band l of an observation is Y_l = D_l(g) F_l + σ ε, with g uniform on SO(3)
 * and ε standard Gaussian on each coefficient.
 */
public final class So3 {
    private So3() {}

    /** Returns a generic signal: standard normal coefficients, on 2L + 1 radial functions. L is 1 to 64. */
    public static BallSignal randomSignal(int bandlimit, long seed) {
        return randomSignal(bandlimit, 2 * bandlimit + 1, seed);
    }

    /** The same on so many radial functions, from 1 to 256. */
    public static BallSignal randomSignal(int bandlimit, int radial, long seed) {
        return Bands.gaussian(Group.SO3, bandlimit, radial, seed).signal();
    }

    /** Returns simulated observations of a signal, with SNR = ‖F‖² / (σ² (L + 1)² R). */
    public static Simulation<BallSignal> simulate(BallSignal signal) {
        return BallSimulation.of(new SignalType.Ball(), signal, Optional.empty());
    }

    /**
     * The same with rotations from your own distribution. They are drawn in turn from one generator, which follows from
     * the simulation's seed. The library's estimators still take the rotations to be uniform.
     *
     * <pre>{@code
     * var data = So3.simulate(signal, random -> Rotation.ofEuler(
     *         random.nextDouble(2 * Math.PI), 0.3 * random.nextGaussian(), random.nextDouble(2 * Math.PI)));
     * }</pre>
     */
    public static Simulation<BallSignal> simulate(BallSignal signal, Function<Random, Rotation> rotations) {
        Function<Rotation, double[]> euler = g -> new double[] {g.alpha(), g.beta(), g.gamma()};
        return BallSimulation.of(
                new SignalType.Ball(), signal, Optional.of(new RotationLaw(3, rotations.andThen(euler))));
    }

    /**
     * Returns your own observations, with no stated noise level. Each has the shape that {@link BallSignal#of} takes,
     * {@code [(L + 1)²][R]}. They are copied, in single precision.
     */
    public static Observations<BallSignal> observations(double[][][] coefficients) {
        return observations(Arrays.asList(coefficients));
    }

    /** The same from a list of such arrays, or of {@link BallSignal}s, which a {@code BallBasis} makes from volumes. */
    public static Observations<BallSignal> observations(Iterable<?> signals) {
        return OwnObservations.ball(signals, OptionalInt.empty());
    }

    /** The same from an NPY file of shape (n, (L + 1)², R), which is read in place. */
    public static Observations<BallSignal> observations(Path file) {
        return OwnObservations.ball(file, OptionalInt.empty());
    }

    /** The same for the file of this name. */
    public static Observations<BallSignal> observations(String file) {
        return observations(Path.of(file));
    }

    /** The same from rows that each have the (L + 1)² R coefficients of one observation, radial functions innermost. */
    public static Observations<BallSignal> observations(double[][] rows, int bandlimit) {
        return observations(Arrays.asList(rows), bandlimit);
    }

    /** The same from a table or a list of such rows. */
    public static Observations<BallSignal> observations(Iterable<?> rows, int bandlimit) {
        return OwnObservations.ball(rows, OptionalInt.of(bandlimit));
    }

    /** The same from a CSV file of such rows. */
    public static Observations<BallSignal> observations(Path file, int bandlimit) {
        return OwnObservations.ball(file, OptionalInt.of(bandlimit));
    }

    /** The same for the file of this name. */
    public static Observations<BallSignal> observations(String file, int bandlimit) {
        return observations(Path.of(file), bandlimit);
    }

    /** Returns what the first two moments say, from one pass. */
    public static BallMoments moments(Observations<BallSignal> data) {
        try (Run run = new Run("moments", Engine.threads())) {
            return new BallMoments(BallData.model(run, data).moments(run));
        }
    }

    /** Returns each observation's posterior over its rotation, at the stated noise level or else the measured one. */
    public static BallPosteriors posteriors(BallSignal signal, Observations<BallSignal> data) {
        try (Run run = new Run("noise level", Engine.threads())) {
            PlainModel model = BallData.model(run, data).plain(run);
            Bands bands = model.accept(Bands.of(signal));
            return new BallPosteriors(model, bands, Quadratures.forEachPosterior(bands, model.sigma()));
        }
    }

    /** Returns the real Wigner matrix D_l(g), of 2l + 1 rows and columns: {@link BallSignal#rotate} takes F_l to D_l F_l. */
    public static double[][] wigner(int degree, Rotation rotation) {
        Checks.inRange("The degree", degree, 0, Checks.MAX_BANDLIMIT);
        return Wigner.matrices(degree, rotation).band(degree).toArray();
    }

    /** Returns the most accurate estimator, which has no settings and needs to know no symmetry. */
    public static Estimator<BallSignal> auto() {
        return auto("auto");
    }

    /**
     * The same with a symmetry about the centre that is given, or forbidden. A symmetric estimate lies on RELION's axes.
     *
     * @param symmetry "Cn", "Dn", "T", "O" or "I"; "C1" for none; or "auto" to let the data choose
     */
    public static Estimator<BallSignal> auto(String symmetry) {
        return Auto.of(symmetry);
    }

    /** Returns the paper's fast approximate MLE, Algorithm 2. */
    public static Marching fastMle() {
        return new Marching(Variant.FAST_MLE, Optional.empty(), 0);
    }

    /** Returns marching with a regression in place of the Procrustes step: about half the error at a like cost. */
    public static Marching regression() {
        return new Marching(Variant.REGRESSION, Optional.empty(), 0);
    }

    /**
     * Returns the fast MLE with every band from the posterior of degree 1 alone. It needs a high SNR. Its
     * sweeps, and its steps taken one at a time, are those of the fast MLE.
     */
    public static Marching singlePass() {
        return new Marching(Variant.SINGLE_PASS, Optional.empty(), 0);
    }

    /** Returns the paper's EM, from a random start until it is given another. */
    public static Em em() {
        return new Em(new EmStart.Random<>(1), EmLoop.DEFAULT);
    }

    /** Returns the paper's invariant baseline: frequency marching on the bispectrum, by regularised least squares. */
    public static Estimator<BallSignal> bispectrum() {
        return new Bispectrum();
    }

    /** Returns the plain average with the true rotations undone. It accepts only a {@link Simulation}. */
    public static Estimator<BallSignal> oracle() {
        return new Oracle<>(new SignalType.Ball(), false);
    }

    /** Returns the {@link #oracle()} with the same shrinkage that {@code auto} applies. */
    public static Estimator<BallSignal> shrunkOracle() {
        return new Oracle<>(new SignalType.Ball(), true);
    }

    /** Returns the marginal log-likelihood per observation, log mean_g exp(−‖Y − gF‖² / 2σ²). */
    public static double logLikelihood(BallSignal signal, Observations<BallSignal> data) {
        try (Run run = new Run("log-likelihood", Engine.threads())) {
            ObservationModel model = BallData.model(run, data);
            Bands bands = model.plain().accept(Bands.of(signal));
            return model.logLikelihoods(run, "likelihood", List.of(bands), model.resolving(bands))[0];
        }
    }

    /** Estimates each half of the observations on its own, on all of this machine's cores, and aligns the two. */
    public static HalfSets halves(Estimator<BallSignal> estimator, Observations<BallSignal> data) {
        return halves(estimator, data, Engine.threads());
    }

    /** The same on the given engine. */
    public static HalfSets halves(Estimator<BallSignal> estimator, Observations<BallSignal> data, Engine engine) {
        return HalfSets.fit(estimator, data, engine);
    }

    /** Returns each observation's likeliest rotation: observation i is about {@code signal.rotate(poses.get(i))}. */
    public static List<Rotation> poses(BallSignal signal, Observations<BallSignal> data) {
        Checks.fitsHeap("A list of " + data.count() + " poses", 64 * data.count());
        try (Run run = new Run("poses", Engine.threads())) {
            ObservationModel model = BallData.model(run, data);
            return model.poses(run, model.plain().accept(Bands.of(signal))).stream()
                    .map(Pose::rotation)
                    .toList();
        }
    }

    /** Returns σ as measured from the spread of degree 0, whatever the observations state. */
    public static double estimateSigma(Observations<BallSignal> data) {
        try (Run run = new Run("noise level", Engine.threads())) {
            return BallData.model(run, data.withUnknownSigma()).sigma();
        }
    }

    /** Returns the estimate turned by the rotation that brings it closest to the truth. {@link Alignment} says more. */
    public static BallSignal align(BallSignal estimate, BallSignal truth) {
        return estimate.rotate(BestRotation.between(estimate, truth));
    }

    /** Returns ‖signal − truth‖ / ‖truth‖ over degrees 1 and up, after the best rotation. No scale or mirror is tried. */
    public static double error(BallSignal signal, BallSignal truth) {
        return Alignment.of(signal, truth).error();
    }

    /** Returns the relative MSE after alignment, over all degrees. {@link #error} is its root without degree 0. */
    public static double mse(BallSignal estimate, BallSignal truth) {
        if (truth.energy() == 0) {
            throw new IllegalArgumentException(
                    "The true signal is zero, so no error is relative to it; give a signal with some energy.");
        }
        return Bands.of(align(estimate, truth)).minus(Bands.of(truth)).energy() / truth.energy();
    }

    /**
     * Sorts observations of several signals into so many classes, from 1 to 20, and estimates each by a method. {@link
     * org.fastmra.data.Mixture} simulates such observations.
     */
    public static Classes<BallSignal> classes(Estimator<BallSignal> method, Observations<BallSignal> data, int count) {
        return classes(method, data, count, Engine.threads());
    }

    /** The same on the given engine. */
    public static Classes<BallSignal> classes(
            Estimator<BallSignal> method, Observations<BallSignal> data, int count, Engine engine) {
        Classified.check(data, count);
        try (Run run = new Run("classes", engine)) {
            return Classified.fit(method, data, BallFamily.sort(run, data, count), run);
        }
    }
}

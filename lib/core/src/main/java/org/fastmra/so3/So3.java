package org.fastmra.so3;

import java.util.List;
import java.util.Optional;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.Checks;
import org.fastmra.so3.internal.Auto;
import org.fastmra.so3.internal.BallData;
import org.fastmra.so3.internal.BallSimulation;
import org.fastmra.so3.internal.BandUpdate;
import org.fastmra.so3.internal.ExpectationPass;
import org.fastmra.so3.internal.NoiseLevel;
import org.fastmra.so3.internal.PosePass;
import org.fastmra.so3.internal.Quadrature;
import org.fastmra.so3.internal.Quadratures;

/**
 * Multi-reference alignment over SO(3). Band l of an observation is Y_l = D_l(g) F_l + σ ε, with g uniform on SO(3)
 * and ε standard Gaussian on each coefficient.
 */
public final class So3 {
    private So3() {}

    /** Returns simulated observations of a signal, with SNR = ‖F‖² / (σ² (L + 1)² R). */
    public static Simulation<BallSignal> simulate(BallSignal signal) {
        return BallSimulation.of(signal);
    }

    /** Returns the most accurate estimator, which has no settings and needs to know no symmetry. */
    public static Estimator<BallSignal> auto() {
        return new Auto(Auto.Symmetry.ANNOUNCED);
    }

    /** Returns the paper's fast approximate MLE, Algorithm 2. */
    public static Marching fastMle() {
        return new Marching(BandUpdate.PROCRUSTES, Optional.empty(), 0);
    }

    /** Returns marching with a regression in place of the Procrustes step: about half the error at a like cost. */
    public static Marching regression() {
        return new Marching(BandUpdate.REGRESSION, Optional.empty(), 0);
    }

    /** Returns the paper's EM, from a random start until it is given another. */
    public static Em em() {
        return new Em();
    }

    /** Returns the paper's invariant baseline: frequency marching on the bispectrum, by regularised least squares. */
    public static Estimator<BallSignal> bispectrum() {
        return new Bispectrum();
    }

    /** Returns the plain average with the true rotations undone. It accepts only a {@link Simulation}. */
    public static Estimator<BallSignal> oracle() {
        return new Oracle(false);
    }

    /** Returns the {@link #oracle()} with the same shrinkage that {@code auto} applies. */
    public static Estimator<BallSignal> shrunkOracle() {
        return new Oracle(true);
    }

    /** Returns the marginal log-likelihood an observation, log mean_g exp(−‖Y − gF‖² / 2σ²). */
    public static double logLikelihood(BallSignal signal, Observations<BallSignal> data) {
        Source source = Dataset.of(data).source();
        BallData.checkShape("The signal", signal, source);
        try (Run run = new Run("log-likelihood", Engine.threads())) {
            double sigma = NoiseLevel.of(run, data);
            double[][][] bands = Bands.of(signal);
            Quadrature.Degrees degrees = Quadrature.Degrees.evidence(signal.bandlimit());
            return new ExpectationPass(
                            List.<double[][][]>of(bands),
                            sigma,
                            Quadratures.resolving(bands, sigma, source.count()),
                            degrees,
                            false)
                    .run(run, "likelihood", source)
                    .get(0)
                    .logLikelihood();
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
        Source source = Dataset.of(data).source();
        BallData.checkShape("The signal", signal, source);
        Checks.fitsHeap("A list of " + data.count() + " poses", 64 * data.count());
        try (Run run = new Run("poses", Engine.threads())) {
            return PosePass.poses(run, source, Bands.of(signal), NoiseLevel.of(run, data));
        }
    }

    /** Returns σ as measured from the spread of degree 0, whatever the observations state. */
    public static double estimateSigma(Observations<BallSignal> data) {
        try (Run run = new Run("noise level", Engine.threads())) {
            return NoiseLevel.measure(run, data);
        }
    }
}

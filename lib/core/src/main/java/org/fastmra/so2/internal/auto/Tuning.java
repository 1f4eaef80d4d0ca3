package org.fastmra.so2.internal.auto;

/** Every number that {@link Auto} chooses, with its reason, in the order of its stages. */
final class Tuning {
    // Select.

    /** So few faint frequencies cost little to fit, and at low SNR one may be all that links the others' phases. */
    static final int MAX_LINKS = 4;

    // Start.

    /** Fits to the bispectrum cost no pass, so there can be enough of them to meet its highest peaks. */
    static final int TRIES = 32;

    /** A fit ends when no phase moves; this only bounds one that creeps along a ridge. */
    static final int MAX_SWEEPS = 25;

    /** The phases that a fit tries. A start need only be within 0.05 radians, since the climb does the rest. */
    static final int PHASES = 64;

    /** The bispectrum's gain is only about a log-likelihood, so a fit this many nats behind may still win. */
    static final double PLAUSIBLE_NATS = 10;

    /** That error grows with the gain, so a fit that is behind by this share of it may win too. */
    static final double PLAUSIBLE_SHARE = 0.02;

    /** Starts closer than this share of their power are taken to lead to one peak. */
    static final double SAME_START = 0.05;

    /** Each start costs a whole climb. */
    static final int MAX_STARTS = 5;

    // Climb.

    /** Above this ratio of signal to noise the moments give σ as well as the likelihood could, with less rounding. */
    static final double HIGH_SNR = 100;

    /** The precision of a phase before any data: that of a uniform angle is 3/π². */
    static final double PHASE_PRIOR = 0.3;

    /** The longest step in log σ². A longer one would outrun the grid, which is chosen for the first σ. */
    static final double MAX_NOISE_STEP = 0.2;

    /** A step that loses at a 64th of its length shows that only rounding is left to gain. */
    static final int MAX_HALVINGS = 6;

    /** BFGS divides by the curvature along a step, so below this share of the slope it is not trusted. */
    static final double LEAST_CURVATURE = 0.05;

    /** Stop when the next step is this short, in squared standard errors: it is then about a twentieth of one. */
    static final double SETTLED = 0.003;

    /** A climb usually takes 5 to 15 steps; this only bounds one on a flat likelihood. */
    static final int MAX_STEPS = 100;

    // EM, where no grid resolves the posterior.

    /** Stop at a squared step of this share of σ²/n, the error of one coefficient with the rotations known. */
    static final double SHARP_SETTLED = 0.1;

    /** With almost no noise, single precision keeps the squared step at up to this share of the signal's power. */
    static final double SHARP_ROUNDING = 1e-12;

    /** Such EM needs a step or two; this only bounds one that hops between angles of the grid. */
    static final int MAX_SHARP_STEPS = 20;

    // Regress.

    /** Noise alone brings a frequency into the fit once in this many fits, at the cost of another climb. */
    static final double FITS_A_FALSE_FREQUENCY = 100;

    // Shrink.

    /** A peak this many nats below the highest would have a weight under 0.3%. */
    static final double NEGLIGIBLE_NATS = 6;

    /** Peaks closer than this share of their power are one, reached twice, and must not count double. */
    static final double SAME_PEAK = 0.02;

    /** The mean of so many draws errs by under 1% of the peak's own variance. */
    static final int DRAWS = 256;

    private Tuning() {}
}

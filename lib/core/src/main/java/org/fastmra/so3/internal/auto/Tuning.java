package org.fastmra.so3.internal.auto;

/** The numbers of {@link Auto}'s own rules, each with its reason, under the principle that it serves. */
final class Tuning {
    // 1. Find the basin on small batches. Energies are those of the degrees above 0, in units of σ².

    /** The batch that is enough at this energy. Below it, the need grows as σ⁶ in the end, but as σ⁴ at first. */
    static final int BATCH = 512;

    static final double BATCH_ENERGY = 50;

    /** Past this energy, noise is added: sharper posteriors trap EM, and need fine grids. */
    static final double MAX_ENERGY = 80;

    /** A smaller batch gets less noise, as its mean would drown in it and be shrunk to nothing. */
    static final int TINY_BATCH = 32;

    /** Steps around a circle that resolve a posterior of that energy well enough to steer by. */
    static final int SEARCH_GRID = 24;

    /** Each start has a fair chance of the right basin, so a few of them nearly always meet it. */
    static final int CANDIDATES = 6;

    /** Batches are this large at low SNR, where the likelihood has fewer peaks, so fewer candidates do. */
    static final int LARGE_BATCH = 4096;

    static final int FEW_CANDIDATES = 4;

    /** Steps in which a mirror image catches up, if it is the right hand. Grown starts need half, random ones twice. */
    static final int CONTEST_STEPS = 8;

    /** A random orientation is mostly wrong, so a new band starts a little weaker than its Gram matrix says. */
    static final double SEED_SIZE = 0.7;

    // 2. Spend observations only on a fit that has settled on fewer.

    /** Each stage has so many times more observations, so all the early ones cost a third of the last. */
    static final int GROWTH = 4;

    /** The most steps of a stage. On few observations a fit holds on to its own assignments, so slow directions wait. */
    static final int FIRST_STEPS = 6;

    static final int MIDDLE_STEPS = 12;

    static final int LAST_STEPS = 30;

    /** A stage this large tapers its grid and may end on a sample. Together they halve its time, and add 1% to the error. */
    static final int LARGE_STAGE = 20_000;

    /** The sample has one observation in so many. */
    static final int SAMPLED = 4;

    // 3. Take each step by what the data know.

    /** Directions known less well than this share of a band's best take a shorter step, as Γ says little there. */
    static final double RELATIVE_FLOOR = 0.05;

    /** The same where nothing of a band is known yet. */
    static final double FLOOR = 1e-4;

    /** A step past the ceiling is cut back, and a poor start recovers from that. So many in a row do not. */
    static final int MOST_STEPS_TOO_FAR = 4;

    // 4. Carry on along a valley, and stop when the rest of the way is lost in the statistical error.

    /** Of the last move and all that are to come, in mean square over the estimate's noise. It would add 5% to the error. */
    static final double TOLERANCE = 0.1;

    /** Below 1, so that a fit comes to rest. It makes a slow direction ten times faster. */
    static final double MOST_MOMENTUM = 0.9;

    // 5. Let unseen observations choose the symmetry.

    /** A symmetry that costs this many nats per observation, at a glance at so many, is wrong beyond doubt. */
    static final double HOPELESS = 1;

    static final int GLANCE = 512;

    /** Beyond its noise, a fit with more than this share of asymmetric energy is far from a symmetry. */
    static final double ASYMMETRIC = 0.1;

    /** A test reads as many observations as the fit has seen, and if it can at least this many. */
    static final int LEAST_TEST = 4096;

    /** Steps that fit a contender to its symmetry, which leaves it no slow direction. A free one gets one more. */
    static final int TRIAL_STEPS = 2;

    /** Fits this many nats apart, over as many observations as they have seen, are tied: the test's noise is as large. */
    static final double TIE = 50;

    /** With few observations that is all that a fit explains, so a tie is also held to this share of it. */
    static final double TIED_SHARE = 0.05;

    /** One observation in so many is held out of the second test. */
    static final int HELD_OUT = 5;

    private Tuning() {}
}

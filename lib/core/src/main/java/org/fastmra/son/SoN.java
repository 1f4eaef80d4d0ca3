package org.fastmra.son;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.HeldRows;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.npy.NpyHeader;
import org.fastmra.io.internal.npy.NpyReader;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.em.EmLoop;
import org.fastmra.so3.internal.em.EmStart;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.simulation.BallSimulation;
import org.fastmra.so3.internal.simulation.Oracle;
import org.fastmra.son.internal.BandMatrices;
import org.fastmra.son.internal.BestTurn;
import org.fastmra.son.internal.EulerAngles;

/**
 * Multi-reference alignment over SO(n), for n from 2 to 6. Band l of an observation is Y_l = D_l(g) F_l + σ ε, with g
 * uniform on SO(n) and ε standard Gaussian on each coefficient. Immutable.
 *
 * <pre>{@code
 * var so4 = SoN.of(4);
 * var truth = so4.randomSignal(3, 20, 1);
 * var estimate = so4.fastMle().fit(so4.simulate(truth).noise(4).count(20_000));
 * so4.error(estimate.signal(), truth);
 * }</pre>
 */
public final class SoN {
    private static final int ROTATIONS = 3000;

    private final SphereType type;

    private SoN(Group group) {
        type = new SphereType(group);
    }

    /** Returns the rotations of so many dimensions, from 2 to 6. */
    public static SoN of(int dimension) {
        return new SoN(new Group(Checks.inRange("The dimension", dimension, 2, 6)));
    }

    Group group() {
        return type.group();
    }

    /** Returns n. */
    public int dimension() {
        return group().dimension();
    }

    /** Returns a generic signal: standard normal coefficients, up to a degree of 1 to 64, on 1 to 256 shells. */
    public SphereSignal randomSignal(int bandlimit, int radial, long seed) {
        return type.signal(Bands.gaussian(group(), bandlimit, radial, seed));
    }

    /** Returns an n × n rotation matrix from the uniform distribution. */
    public double[][] randomRotation(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        return EulerAngles.matrix(dimension(), EulerAngles.random(dimension(), random))
                .toArray();
    }

    /** Returns D_l(g) for an n × n rotation matrix: {@link SphereSignal#rotate} takes F_l to D_l F_l. */
    public double[][] wigner(int degree, double[][] rotation) {
        return matrices(Checks.inRange("The degree", degree, 0, Checks.MAX_BANDLIMIT), rotation)
                .band(degree)
                .toArray();
    }

    Bands matrices(int bandlimit, double[][] rotation) {
        int n = dimension();
        boolean isSquare = rotation.length == n && Arrays.stream(rotation).allMatch(row -> row.length == n);
        if (!isSquare || !EulerAngles.isRotation(Matrix.of(rotation))) {
            throw new IllegalArgumentException("This matrix is not in " + group() + "; give " + n + " rows of " + n
                    + " numbers that are orthonormal to six digits, with determinant 1.");
        }
        return BandMatrices.of(group(), bandlimit).at(Matrix.of(rotation));
    }

    /** Returns simulated observations of a signal. The SNR is the mean square of its coefficients over σ². */
    public Simulation<SphereSignal> simulate(SphereSignal signal) {
        BandMatrices.checkFits(group(), type.bands(signal).bandlimit(), dimension());
        return BallSimulation.of(type, signal, Optional.empty());
    }

    /**
     * Returns your own observations, with no stated noise level. Each has the shape that {@link SphereSignal#of} takes.
     * They are copied, in single precision.
     */
    public Observations<SphereSignal> observations(double[][][] coefficients) {
        Checks.atLeast("The number of observations", coefficients.length, 1);
        Bands first = SphereSignal.of(dimension(), coefficients[0]).bands();
        var rows = new HeldRows.Builder(first.flatten().length);
        for (int i = 0; i < coefficients.length; i++) {
            Bands next = SphereSignal.of(dimension(), coefficients[i]).bands();
            checkAlike("Observation " + i, next, "observation 0", first);
            rows.add(next.flatten());
        }
        return BallData.of(type, rows.build().source(first.radial()), OptionalDouble.empty());
    }

    /** The same from an NPY file of such matrices, as {@code Npy.write} makes it. It is read in place. */
    public Observations<SphereSignal> observations(Path file) {
        return NpyReader.ballObservations(NpyHeader.read(InputFile.of(file)), type);
    }

    /** The same for the file of this name. */
    public Observations<SphereSignal> observations(String file) {
        return observations(Path.of(file));
    }

    /** Returns the paper's fast approximate MLE, on 3,000 random rotations until it is given another number. */
    public SphereMarching fastMle() {
        return new SphereMarching(type, ROTATIONS, 0);
    }

    /** Returns the paper's EM on the same rotations, from a random start until it is given another. */
    public SphereEm em() {
        return new SphereEm(type, new EmStart.Random<>(1), EmLoop.DEFAULT.on(type.rotations(ROTATIONS)));
    }

    /** Returns the plain average with the true rotations undone. It accepts only a {@link Simulation}. */
    public Estimator<SphereSignal> oracle() {
        return new Oracle<>(type, false);
    }

    /**
     * Returns the estimate turned by the rotation that brings it closest to the truth. The search climbs from several
     * starts, so between signals that are far apart it may miss the best one.
     */
    public SphereSignal align(SphereSignal estimate, SphereSignal truth) {
        checkAlike("The estimate", type.bands(estimate), "the reference", type.bands(truth));
        return type.signal(BestTurn.align(estimate.bands(), truth.bands()));
    }

    /** Returns ‖signal − truth‖ / ‖truth‖ over degrees 1 and up, after the best rotation. No scale or mirror is tried. */
    public double error(SphereSignal signal, SphereSignal truth) {
        if (truth.bands().anisotropicEnergy() == 0) {
            throw new IllegalArgumentException("The reference is zero in degrees 1 and up, so there is no error to"
                    + " measure; use a reference that is not spherical.");
        }
        return align(signal, truth).bands().error(truth.bands());
    }

    private static void checkAlike(String name, Bands signal, String otherName, Bands other) {
        if (signal.bandlimit() != other.bandlimit() || signal.radial() != other.radial()) {
            throw new IllegalArgumentException(name + " has L = " + signal.bandlimit() + " and R = " + signal.radial()
                    + ", but " + otherName + " has L = " + other.bandlimit() + " and R = " + other.radial()
                    + "; give both in the same basis.");
        }
    }

    @Override
    public String toString() {
        return group().toString();
    }
}

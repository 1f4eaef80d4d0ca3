package org.fastmra.harmonics;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.fastmra.internal.Checks;

/**
 * An active rotation of space. Euler angles are ZYZ, in radians: the matrix is Rz(α) Ry(β) Rz(γ), so {@code
 * ofEuler(π/2, 0, 0)} takes the x axis to the y axis. Immutable.
 */
public final class Rotation {
    private static final Rotation IDENTITY = new Rotation(1, 0, 0, 0);

    private final double w;
    private final double x;
    private final double y;
    private final double z;

    private Rotation(double w, double x, double y, double z) {
        double norm = Math.sqrt(w * w + x * x + y * y + z * z);
        if (!Double.isFinite(norm)) {
            throw new IllegalArgumentException("A rotation's angles and axis must be finite numbers.");
        }
        this.w = w / norm;
        this.x = x / norm;
        this.y = y / norm;
        this.z = z / norm;
    }

    public static Rotation identity() {
        return IDENTITY;
    }

    /** Returns Rz(α) Ry(β) Rz(γ). */
    public static Rotation ofEuler(double alpha, double beta, double gamma) {
        double sum = (alpha + gamma) / 2;
        double difference = (alpha - gamma) / 2;
        double cos = Math.cos(beta / 2);
        double sin = Math.sin(beta / 2);
        return new Rotation(
                cos * Math.cos(sum), -sin * Math.sin(difference), sin * Math.cos(difference), cos * Math.sin(sum));
    }

    /** Returns the right-handed turn about the axis (x, y, z), which need not have length 1. */
    public static Rotation aboutAxis(double x, double y, double z, double angle) {
        double length = Checks.positive("The length of the axis", Math.sqrt(x * x + y * y + z * z));
        double scale = Math.sin(angle / 2) / length;
        return new Rotation(Math.cos(angle / 2), scale * x, scale * y, scale * z);
    }

    /**
     * Returns the rotation of a 3 × 3 matrix, indexed [row][column], that acts on columns (x, y, z).
     *
     * @throws IllegalArgumentException if the matrix is not a rotation to within 1e-4
     */
    public static Rotation ofMatrix(double[][] m) {
        if (m.length != 3 || m[0].length != 3 || m[1].length != 3 || m[2].length != 3) {
            throw new IllegalArgumentException("A rotation matrix has 3 rows of 3 values.");
        }
        // Row i is 4 q_i times the quaternion; the one with the largest diagonal is the best conditioned.
        double[][] products = {
            {1 + m[0][0] + m[1][1] + m[2][2], m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1]},
            {m[2][1] - m[1][2], 1 + m[0][0] - m[1][1] - m[2][2], m[0][1] + m[1][0], m[0][2] + m[2][0]},
            {m[0][2] - m[2][0], m[0][1] + m[1][0], 1 - m[0][0] + m[1][1] - m[2][2], m[1][2] + m[2][1]},
            {m[1][0] - m[0][1], m[0][2] + m[2][0], m[1][2] + m[2][1], 1 - m[0][0] - m[1][1] + m[2][2]}
        };
        int best = 0;
        for (int i = 1; i < 4; i++) {
            best = products[i][i] > products[best][best] ? i : best;
        }
        Rotation rotation = new Rotation(products[best][0], products[best][1], products[best][2], products[best][3]);
        double[][] rebuilt = rotation.matrix();
        for (int i = 0; i < 9; i++) {
            if (Math.abs(rebuilt[i / 3][i % 3] - m[i / 3][i % 3]) > 1e-4) {
                throw new IllegalArgumentException(
                        "This matrix is not a rotation; it must be orthogonal, with determinant +1.");
            }
        }
        return rotation;
    }

    /** Returns rotations drawn independently from the uniform (Haar) distribution. */
    public static List<Rotation> random(int count, long seed) {
        Checks.atLeast("The number of rotations", count, 0);
        SplittableRandom random = new SplittableRandom(seed);
        List<Rotation> rotations = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            double alpha = 2 * Math.PI * random.nextDouble();
            double beta = Math.acos(2 * random.nextDouble() - 1);
            rotations.add(ofEuler(alpha, beta, 2 * Math.PI * random.nextDouble()));
        }
        return List.copyOf(rotations);
    }

    /** Returns α, from −π to π. Where β is 0 or π, only α + γ or α − γ has a meaning. */
    public double alpha() {
        return Math.IEEEremainder(Math.atan2(z, w) + Math.atan2(-x, y), 2 * Math.PI);
    }

    /** Returns β, from 0 to π. */
    public double beta() {
        return 2 * Math.atan2(Math.sqrt(x * x + y * y), Math.sqrt(w * w + z * z));
    }

    /** Returns γ, from −π to π. */
    public double gamma() {
        return Math.IEEEremainder(Math.atan2(z, w) - Math.atan2(-x, y), 2 * Math.PI);
    }

    /** Returns the 3 × 3 matrix, indexed [row][column], that acts on columns (x, y, z). */
    public double[][] matrix() {
        return new double[][] {
            {1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)},
            {2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)},
            {2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)}
        };
    }

    /** Returns the rotation that applies {@code first}, and then this one. */
    public Rotation times(Rotation first) {
        return new Rotation(
                w * first.w - x * first.x - y * first.y - z * first.z,
                w * first.x + x * first.w + y * first.z - z * first.y,
                w * first.y - x * first.z + y * first.w + z * first.x,
                w * first.z + x * first.y - y * first.x + z * first.w);
    }

    public Rotation inverse() {
        return new Rotation(w, -x, -y, -z);
    }

    /** Returns the point (x, y, z), rotated. */
    public double[] apply(double[] point) {
        Checks.inRange("The number of coordinates", point.length, 3, 3);
        double[][] m = matrix();
        double[] turned = new double[3];
        for (int i = 0; i < 3; i++) {
            turned[i] = m[i][0] * point[0] + m[i][1] * point[1] + m[i][2] * point[2];
        }
        return turned;
    }

    /** Returns the angle, from 0 to π, of the turn that takes this rotation to {@code other}. */
    public double angleTo(Rotation other) {
        Rotation step = inverse().times(other);
        return 2 * Math.atan2(Math.sqrt(step.x * step.x + step.y * step.y + step.z * step.z), Math.abs(step.w));
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "Rotation(alpha %.4f, beta %.4f, gamma %.4f)", alpha(), beta(), gamma());
    }
}

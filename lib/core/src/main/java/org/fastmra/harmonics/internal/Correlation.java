package org.fastmra.harmonics.internal;

import java.util.ArrayList;
import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.linalg.internal.Matrix;

/** Newton's method on SO(3), for a function g ↦ Σ_l ⟨D_l(g), C_l⟩ and steps g · exp(ξ). */
public final class Correlation {
    /** The value, the gradient (x, y, z), and the second derivatives (xx, yy, zz, xy, xz, yz). */
    public static final int TERMS = 10;

    private static final int[][] PAIRS = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};

    /** A turn, its angle, and what it gains if the function is quadratic. */
    public record Step(Rotation turn, double angle, double gain) {}

    private Correlation() {}

    /** Returns the matrices of degree l whose inner products with D_l(g)ᵀ C_l are the terms at g. */
    public static List<Matrix> termMatrices(int l) {
        List<Matrix> generators = Wigner.generators(l);
        List<Matrix> terms = new ArrayList<>(List.of(Matrix.identity(2 * l + 1)));
        terms.addAll(generators);
        for (int[] pair : PAIRS) {
            Matrix product = generators.get(pair[0]).times(generators.get(pair[1]));
            terms.add(product.plus(product.transposed()).times(0.5));
        }
        return terms;
    }

    /** Returns minus the second derivatives, as a 3 × 3 matrix. */
    public static Matrix curvature(double[] t) {
        return Matrix.of(new double[][] {{t[4], t[7], t[8]}, {t[7], t[5], t[9]}, {t[8], t[9], t[6]}})
                .times(-1);
    }

    /** Returns the step towards the peak, of at most {@code reach} radians, damped until the curvature is definite. */
    public static Step step(double[] t, double reach) {
        double slope = Math.sqrt(t[1] * t[1] + t[2] * t[2] + t[3] * t[3]);
        for (double damping = 0; slope > 0 && Double.isFinite(damping); damping = 2 * damping + 0.25 * slope / reach) {
            double xx = damping - t[4];
            double yy = damping - t[5];
            double zz = damping - t[6];
            // The cofactors of the damped curvature.
            double cxx = yy * zz - t[9] * t[9];
            double cyy = xx * zz - t[8] * t[8];
            double czz = xx * yy - t[7] * t[7];
            double cxy = t[8] * t[9] + t[7] * zz;
            double cxz = t[7] * t[9] + t[8] * yy;
            double cyz = t[7] * t[8] + t[9] * xx;
            double determinant = xx * cxx - t[7] * cxy - t[8] * cxz;
            double x = (cxx * t[1] + cxy * t[2] + cxz * t[3]) / determinant;
            double y = (cxy * t[1] + cyy * t[2] + cyz * t[3]) / determinant;
            double z = (cxz * t[1] + cyz * t[2] + czz * t[3]) / determinant;
            double angle = Math.sqrt(x * x + y * y + z * z);
            if (xx > 0 && czz > 0 && determinant > 0 && angle > 0 && angle <= reach) {
                double gain = (x * t[1] + y * t[2] + z * t[3] + damping * angle * angle) / 2;
                return new Step(Rotation.aboutAxis(x, y, z, angle), angle, gain);
            }
        }
        return new Step(Rotation.identity(), 0, 0);
    }
}

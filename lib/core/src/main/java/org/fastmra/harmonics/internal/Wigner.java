package org.fastmra.harmonics.internal;

import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.linalg.internal.Matrix;

/** Real Wigner matrices: Y_l(g u) = D_l(g) Y_l(u), with order m in row l + m. */
public final class Wigner {
    private Wigner() {}

    /** Returns the number of entries in the matrices of all degrees below {@code degree}: Σ (2l + 1)². */
    public static int entriesBelow(int degree) {
        return degree * (4 * degree * degree - 1) / 3;
    }

    /** Returns the place of D_l[m][m'] when all matrices are stored in turn, row by row. */
    public static int entry(int l, int m, int mPrime) {
        return entriesBelow(l) + (l + m) * (2 * l + 1) + l + mPrime;
    }

    /** Returns D_l = Z(α) d_l(β) Z(γ) for each degree up to the bandlimit. */
    public static Bands matrices(int bandlimit, Rotation rotation) {
        double[][][] matrices = aboutY(bandlimit, rotation.beta());
        double alpha = rotation.alpha();
        double gamma = rotation.gamma();
        for (int m = 1; m <= bandlimit; m++) {
            double cosAlpha = Math.cos(m * alpha);
            double sinAlpha = Math.sin(m * alpha);
            double cosGamma = Math.cos(m * gamma);
            double sinGamma = Math.sin(m * gamma);
            for (int l = m; l <= bandlimit; l++) {
                double[] cosineRow = matrices[l][l + m];
                double[] sineRow = matrices[l][l - m];
                for (int j = 0; j <= 2 * l; j++) {
                    double cosine = cosineRow[j];
                    cosineRow[j] = cosAlpha * cosine - sinAlpha * sineRow[j];
                    sineRow[j] = cosAlpha * sineRow[j] + sinAlpha * cosine;
                }
                for (double[] row : matrices[l]) {
                    double cosine = row[l + m];
                    row[l + m] = cosGamma * cosine + sinGamma * row[l - m];
                    row[l - m] = cosGamma * row[l - m] - sinGamma * cosine;
                }
            }
        }
        return Bands.of(bandlimit, l -> Matrix.of(matrices[l]));
    }

    /** Returns d_l(β), the turn about y. It never mixes cosine orders (m ≥ 0) with sine orders (m &lt; 0). */
    static double[][][] aboutY(int bandlimit, double beta) {
        double[] roots = new double[2 * bandlimit + 2];
        for (int i = 0; i < roots.length; i++) {
            roots[i] = Math.sqrt(i);
        }
        double[][][] matrices = new double[bandlimit + 1][][];
        double[][] complex = {{1}};
        matrices[0] = real(complex);
        for (int l = 1; l <= bandlimit; l++) {
            complex = addHalfSpin(addHalfSpin(complex, beta, roots), beta, roots);
            matrices[l] = real(complex);
        }
        return matrices;
    }

    /**
     * Returns the generators of degree l about x, y and z: the derivatives of D_l at the identity. They are
     * antisymmetric, with at most two entries a row.
     */
    public static List<Matrix> generators(int l) {
        double[][] aboutY = new double[2 * l + 1][2 * l + 1];
        double[][] aboutZ = new double[2 * l + 1][2 * l + 1];
        for (int m = 1; m <= l; m++) {
            aboutZ[l - m][l + m] = m;
            aboutZ[l + m][l - m] = -m;
            double ladder = Math.sqrt((l + m) * (l - m + 1.0)) / (m == 1 ? Math.sqrt(2) : 2);
            aboutY[l + m][l + m - 1] = ladder;
            aboutY[l + m - 1][l + m] = -ladder;
            if (m > 1) {
                aboutY[l - m][l - m + 1] = ladder;
                aboutY[l - m + 1][l - m] = -ladder;
            }
        }
        Matrix y = Matrix.of(aboutY);
        Matrix z = Matrix.of(aboutZ);
        return List.of(y.times(z).minus(z.times(y)), y, z);
    }

    /** Risbo's recursion from spin j to j + ½, which is stable at every degree and angle. */
    private static double[][] addHalfSpin(double[][] d, double beta, double[] roots) {
        int n = d.length;
        double cos = Math.cos(beta / 2) / n;
        double sin = Math.sin(beta / 2) / n;
        double[][] next = new double[n + 1][n + 1];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                double stays = roots[n - i] * d[i][k];
                double rises = roots[i + 1] * d[i][k];
                next[i][k] += cos * roots[n - k] * stays;
                next[i][k + 1] += sin * roots[k + 1] * stays;
                next[i + 1][k] -= sin * roots[n - k] * rises;
                next[i + 1][k + 1] += cos * roots[k + 1] * rises;
            }
        }
        return next;
    }

    private static double[][] real(double[][] complex) {
        int l = complex.length / 2;
        double[][] d = new double[2 * l + 1][2 * l + 1];
        for (int m = 0; m <= l; m++) {
            for (int k = 0; k <= l; k++) {
                double same = (m + k) % 2 == 0 ? complex[l + m][l + k] : -complex[l + m][l + k];
                double opposite = m % 2 == 0 ? complex[l + m][l - k] : -complex[l + m][l - k];
                d[l + m][l + k] = (same + opposite) * (m == 0 ? Math.sqrt(0.5) : 1) * (k == 0 ? Math.sqrt(0.5) : 1);
                if (m > 0 && k > 0) {
                    d[l - m][l - k] = same - opposite;
                }
            }
        }
        return d;
    }
}

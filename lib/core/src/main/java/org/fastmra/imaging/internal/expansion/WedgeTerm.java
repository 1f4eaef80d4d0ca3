package org.fastmra.imaging.internal.expansion;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.harmonics.internal.GaussLegendre;
import org.fastmra.harmonics.internal.SphericalHarmonics;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.linalg.internal.Matrix;

/**
 * The part of a particle's log-likelihood that its filter adds: −½ Σ w(k) |ŝ(g⁻¹k)|², for weights w and rotation g.
 *
 * <p>On each sphere of frequencies this is a correlation of w with the signal's power, so in harmonics it is −½ ⟨W, D(g)
 * P⟩: the same form as the data's term ⟨Y, D(g) F⟩. A signal in the ball has a power that is band-limited along |k|, so
 * spheres half a step apart determine it. P has a column for each such sphere, and W shares w among them by sinc
 * interpolation. Only the degrees of P above the bandlimit, which the wedge has little of, are left out.
 */
final class WedgeTerm {
    private static final int MAX_STEPS = 6;

    /** The share of the first residual that may remain: the next iteration of EM goes on from there. */
    private static final double TOLERANCE = 0.05;

    /** Half of what the damping alone gives, which weights that are not negative only add to. */
    private static final double LEAST_CURVATURE = 0.25;

    private final int rows;
    private final int spheres;
    private final int tiles;
    private final int directions;
    private final double[][][] responses;
    private final LinearMap synthesis;
    private final LinearMap analysis;

    WedgeTerm(WhitenedBasis basis) {
        int bandlimit = basis.bandlimit();
        rows = basis.rows();
        spheres = spheres(basis.diameter());
        tiles = (spheres + TILE - 1) / TILE;
        responses = new double[bandlimit + 1][spheres][];
        for (int l = 0; l <= bandlimit; l++) {
            int degree = l;
            Arrays.setAll(responses[l], sphere -> basis.responseAcross(degree, sphere / 2.0));
        }
        // This grid integrates a product of three harmonics exactly.
        int azimuths = 3 * bandlimit + 1;
        GaussLegendre rule = GaussLegendre.of(3 * bandlimit / 2 + 1);
        directions = azimuths * rule.nodes().length;
        double[][] harmonics = new double[directions][rows];
        for (int i = 0; i < directions; i++) {
            double z = rule.nodes()[i / azimuths];
            double ring = Math.sqrt(1 - z * z);
            double azimuth = 2 * Math.PI * (i % azimuths) / azimuths;
            SphericalHarmonics.evaluate(bandlimit, ring * Math.cos(azimuth), ring * Math.sin(azimuth), z, harmonics[i]);
        }
        int[] grid = LinearMap.rows(0, directions, tiles);
        int[] degrees = LinearMap.rows(0, rows, tiles);
        synthesis = acrossSpheres(grid, degrees, (i, row) -> harmonics[i][row]);
        analysis = acrossSpheres(
                degrees, grid, (row, i) -> harmonics[i][row] * rule.weights()[i / azimuths] * 2 * Math.PI / azimuths);
    }

    private LinearMap acrossSpheres(int[] out, int[] in, LinearMap.Weights weights) {
        return new LinearMap(List.of(LinearMap.Part.of(out, in, weights).repeated(tiles, 1, 1)));
    }

    int rows() {
        return rows;
    }

    /** Returns the number of spheres for a ball of so many voxels across: from the origin to just past Nyquist. */
    static int spheres(int diameter) {
        return diameter + 2;
    }

    /** Returns the share that a sphere takes of a weight at so many cycles across the ball. Power is even in them. */
    static double share(int sphere, double cycles) {
        return sinc(2 * cycles - sphere) + (sphere == 0 ? 0 : sinc(2 * cycles + sphere));
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }

    /** Returns the rows of even degree, or those of odd degree. */
    static int[] rowsOfParity(int rows, int parity) {
        return IntStream.range(0, rows).filter(row -> degree(row) % 2 == parity).toArray();
    }

    private static int degree(int row) {
        return (int) Math.sqrt(row);
    }

    /** Returns P, as a row for each harmonic and a column for each sphere. */
    Matrix power(Matrix signal) {
        // The real part is even and the imaginary part odd, so the even part of their sum's square is the power.
        float[] sum = onGrid(transform(signal));
        double[][] power = harmonicsOfProduct(sum, sum);
        for (int row : rowsOfParity(rows, 1)) {
            Arrays.fill(power[row], 0);
        }
        return Matrix.of(power);
    }

    /**
     * Moves a signal towards the F that maximises ⟨data, F⟩ − ½ ⟨weights, P(F)⟩. With the particles' mean data and
     * weights, turned back to the signal's frame, this is EM's M-step, a linear system A F = data. For uniform
     * orientations whitening has made A the identity. The step is solved with (A + I) / 2, by conjugate gradients: it has
     * the same fixed point, but stays bounded in directions that no particle saw.
     */
    Matrix solve(Matrix start, Matrix data, Matrix weights) {
        float[] coverage = onGrid(weights.toArray());
        Matrix signal = start;
        Matrix residual = data.minus(weighted(signal, coverage));
        Matrix direction = residual;
        double misfit = residual.energy();
        double enough = TOLERANCE * TOLERANCE * misfit;
        for (int step = 0; step < MAX_STEPS && misfit > enough; step++) {
            Matrix image = weighted(direction, coverage).plus(direction).times(0.5);
            double curvature = direction.inner(image);
            // Cut off at the bandlimit, the weights dip below zero, and in such a direction there is no maximum.
            if (!(curvature > LEAST_CURVATURE * direction.energy())) {
                return step == 0 ? signal.plus(direction) : signal;
            }
            signal = signal.plus(misfit / curvature, direction);
            residual = residual.plus(-misfit / curvature, image);
            double next = residual.energy();
            direction = residual.plus(next / misfit, direction);
            misfit = next;
        }
        return signal;
    }

    /** Returns the signal filtered by the coverage: half the gradient of ⟨weights, P⟩. */
    private Matrix weighted(Matrix signal, float[] coverage) {
        double[][] filtered = harmonicsOfProduct(onGrid(transform(signal)), coverage);
        double[][] result = new double[rows][signal.columns()];
        for (int row = 0; row < rows; row++) {
            double[][] response = responses[degree(row)];
            for (int sphere = 0; sphere < spheres; sphere++) {
                for (int q = 0; q < result[row].length; q++) {
                    result[row][q] += filtered[row][sphere] * response[sphere][q];
                }
            }
        }
        return Matrix.of(result);
    }

    /** Returns the harmonics of the transform's real plus imaginary part, on each sphere. */
    private double[][] transform(Matrix signal) {
        double[][] transform = new double[rows][spheres];
        for (int row = 0; row < rows; row++) {
            double[][] response = responses[degree(row)];
            double[] radial = signal.row(row);
            for (int sphere = 0; sphere < spheres; sphere++) {
                for (int q = 0; q < radial.length; q++) {
                    transform[row][sphere] += radial[q] * response[sphere][q];
                }
            }
        }
        return transform;
    }

    /** Evaluates harmonics in every direction, with the spheres in the lanes. */
    private float[] onGrid(double[][] harmonics) {
        float[] lanes = new float[rows * tiles * TILE];
        for (int row = 0; row < rows; row++) {
            for (int sphere = 0; sphere < spheres; sphere++) {
                lanes[row * tiles * TILE + sphere] = (float) harmonics[row][sphere];
            }
        }
        float[] values = new float[directions * tiles * TILE];
        synthesis.apply(lanes, 0, values, 0);
        return values;
    }

    private double[][] harmonicsOfProduct(float[] a, float[] b) {
        float[] product = new float[a.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = a[i] * b[i];
        }
        float[] lanes = new float[rows * tiles * TILE];
        analysis.apply(product, 0, lanes, 0);
        double[][] harmonics = new double[rows][spheres];
        for (int row = 0; row < rows; row++) {
            int offset = row * tiles * TILE;
            Arrays.setAll(harmonics[row], sphere -> lanes[offset + sphere]);
        }
        return harmonics;
    }
}

package org.fastmra.imaging.internal.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.linalg.internal.Eigen;
import org.fastmra.linalg.internal.Matrix;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * Functions f(|k|) cos mθ and f(|k|) sin mθ that span the transforms of images within a disc, over a band. A turn in
 * the plane mixes only each such pair. The f are Slepian's: those that the disc holds best. Even orders m make up the
 * real part of a transform, and odd ones the imaginary part. Samples are rows: all real parts, then all imaginary parts.
 */
final class DiscBasis {
    /** A function is left out if the disc holds less of it than this. */
    private static final double LEAST_HELD = 0.1;

    /** The lattice hardly tells the least held functions apart, so the fit needs a prior. */
    private static final double RIDGE = 1e-3;

    private static final int RINGS = 16;

    private final Band band;
    private final List<Wave> waves = new ArrayList<>();
    private final List<LinearMap.Part> products = new ArrayList<>();
    private final List<LinearMap.Part> fits = new ArrayList<>();

    /** One function, by its values at the frequencies. */
    private record Wave(int order, double held, double[] values) {}

    /** Takes the disc's radius in boxes. */
    DiscBasis(Band band, double radius) {
        this.band = band;
        int highest = (int) (2 * Math.PI * radius * band.limit()) + 1;
        List<Matrix> transforms = hankelTransforms(radius, highest);
        for (int order = 0; order <= highest; order++) {
            addOrder(order, transforms.get(order));
        }
        addParity(0);
        addParity(1);
    }

    /** Returns, for each order, the map from rings of the disc to shells, both scaled to have unit norm. */
    private List<Matrix> hankelTransforms(double radius, int highest) {
        List<Frequencies.Shell> shells = band.shells();
        List<Matrix> byShell = new ArrayList<>();
        for (Frequencies.Shell shell : shells) {
            byShell.add(Matrix.of(IntStream.range(0, RINGS)
                    .mapToObj(ring -> {
                        double r = radius * (ring + 0.5) / RINGS;
                        double scale = Math.sqrt(2 * shell.count() * 2 * Math.PI * r * radius / RINGS);
                        return bessel(highest, 2 * Math.PI * shell.length() * r, scale);
                    })
                    .toArray(double[][]::new)));
        }
        return IntStream.rangeClosed(0, highest)
                .mapToObj(m -> Matrix.of(
                        shells.size(),
                        RINGS,
                        (shell, ring) -> byShell.get(shell).get(ring, m)))
                .toList();
    }

    /** Returns J_m(x) times a scale, by Miller's downward recurrence and J₀ + 2 Σ J₂ₖ = 1. */
    private static double[] bessel(int highest, double x, double scale) {
        int start = (int) (1.5 * x) + 12;
        double[] values = new double[Math.max(start, highest) + 2];
        values[start] = 1;
        double sum = 0;
        for (int m = start; m > 0; m--) {
            values[m - 1] = 2 * m / x * values[m] - values[m + 1];
            sum += m % 2 == 0 ? 2 * values[m] : 0;
        }
        double factor = scale / (sum + values[0]);
        double[] scaled = new double[highest + 1];
        Arrays.setAll(scaled, m -> factor * values[m]);
        return scaled;
    }

    private void addOrder(int order, Matrix transform) {
        Eigen eigen = Eigen.of(transform.transposedTimes(transform));
        Matrix radial = eigen.vectors().timesTransposed(transform);
        for (int n = 0; n < eigen.countAbove(LEAST_HELD); n++) {
            double held = eigen.values()[n];
            double[] cosine = new double[band.count()];
            double[] sine = new double[band.count()];
            for (Frequencies.Shell shell : band.shells()) {
                double value = radial.get(n, shell.index()) * Math.sqrt((order == 0 ? 1 : 2) / (held * shell.count()));
                for (int k = shell.first(); k < shell.end(); k++) {
                    double angle = order
                            * Math.atan2(
                                    band.frequencies().y(k), band.frequencies().x(k));
                    cosine[k] = value * Math.cos(angle);
                    sine[k] = value * Math.sin(angle);
                }
            }
            waves.add(new Wave(order, held, cosine));
            if (order > 0) {
                waves.add(new Wave(order, held, sine));
            }
        }
    }

    private void addParity(int parity) {
        int[] members = IntStream.range(0, count())
                .filter(wave -> order(wave) % 2 == parity)
                .toArray();
        Matrix values = Matrix.of(
                Arrays.stream(members).mapToObj(i -> waves.get(i).values()).toArray(double[][]::new));
        Matrix prior = Matrix.of(
                members.length,
                members.length,
                (i, j) -> i == j ? RIDGE / waves.get(members[i]).held() : 0);
        RealMatrix gram = new Array2DRowRealMatrix(
                values.timesTransposed(values).plus(prior).toArray(), false);
        RealMatrix fit =
                new CholeskyDecomposition(gram).getSolver().solve(new Array2DRowRealMatrix(values.toArray(), false));
        int[] samples = LinearMap.rows(parity * band.count(), band.count(), 1);
        products.add(LinearMap.Part.of(members, samples, values::get));
        fits.add(LinearMap.Part.of(members, samples, fit::getEntry));
    }

    Band band() {
        return band;
    }

    /** Returns the number of functions. They are listed by order, and each cosine above order 0 has its sine next. */
    int count() {
        return waves.size();
    }

    int order(int wave) {
        return waves.get(wave).order();
    }

    int highestOrder() {
        return order(count() - 1);
    }

    /** Returns the map from samples to their products with each function. Its transpose sums the functions. */
    List<LinearMap.Part> products() {
        return products;
    }

    /** Returns the map from samples to the coefficients that fit them. */
    List<LinearMap.Part> fits() {
        return fits;
    }
}

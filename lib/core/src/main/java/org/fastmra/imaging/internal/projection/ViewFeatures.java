package org.fastmra.imaging.internal.projection;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.FineGrid;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.internal.simd.Transposer;

/**
 * The {@link Features} of every class in every view, with a view in each lane, and the way back from their gradient to
 * the maps'. Turned by ψ, a feature of order m is C cos mψ + S sin mψ. Row (2 · feature) · tiles + tile holds C, and
 * the row {@code tiles} further on holds S. For one thread.
 */
final class ViewFeatures {
    private final Features features;
    private final Band band;
    private final int count;
    private final int perClass;
    private final int tiles;
    private final LinearMap fit;
    private final LinearMap fitBack;
    private final LinearMap sum;
    private final LinearMap sumBack;
    private final LinearMap steer;
    private final LinearMap steerBack;
    private final float[] runs;
    private final Rows samples;
    private final Rows coefficients;
    private final Rows fitted;
    private final Rows rows;
    private final Rows gradient;
    private final double[] meanView;
    private final double[] meanPower;

    ViewFeatures(Features features, int views, int classes) {
        this.features = features;
        DiscBasis basis = features.basis();
        band = basis.band();
        count = band.count();
        perClass = views / TILE;
        tiles = classes * perClass;
        fit = new LinearMap(basis.fits());
        fitBack = transposed(basis.fits());
        sumBack = new LinearMap(basis.products());
        sum = transposed(basis.products());
        steer = new LinearMap(steering());
        steerBack = transposed(steering());
        runs = new float[2 * count * TILE];
        samples = Rows.allocate(2L * count);
        coefficients = Rows.allocate(basis.count());
        fitted = Rows.allocate(2L * count * tiles);
        rows = Rows.allocate(2L * features.count() * tiles);
        gradient = Rows.allocate(2L * features.count() * tiles);
        meanView = new double[features.shells()];
        meanPower = new double[features.shells()];
    }

    private static LinearMap transposed(List<LinearMap.Part> parts) {
        return new LinearMap(parts.stream().map(LinearMap.Part::transposed).toList());
    }

    /** A cos mθ + B sin mθ, turned by ψ, has the coefficients A cos mψ − B sin mψ and B cos mψ + A sin mψ. */
    private List<LinearMap.Part> steering() {
        double[][] pair = {{1, 0}, {0, -1}, {0, 1}, {1, 0}};
        List<LinearMap.Part> parts = new ArrayList<>();
        int wave = 0;
        while (wave < features.basis().count()) {
            boolean isRound = features.basis().order(wave) == 0;
            parts.add(LinearMap.Part.of(
                    LinearMap.rows(row(wave), isRound ? 1 : 4, tiles),
                    LinearMap.rows(wave, isRound ? 1 : 2, 1),
                    (output, input) -> pair[output][input]));
            wave += isRound ? 1 : 2;
        }
        return parts;
    }

    int tiles() {
        return tiles;
    }

    /** Returns the row of a feature's C in the first tile. */
    int row(int feature) {
        return 2 * feature * tiles;
    }

    Rows rows() {
        return rows;
    }

    /** Returns rows like the {@link #rows()}, to which the images' features are added by their posteriors. */
    Rows gradient() {
        return gradient;
    }

    /**
     * Returns the filter that finds an image's shift before its view, for each shell: the mean of all views, over the
     * variance of the noise and of the views about it. Without the latter, a long molecule would be centred on its
     * densest part.
     */
    double[] shiftFilter(List<Image> images) {
        return band.shells().stream()
                .mapToDouble(shell -> {
                    double mean = meanView[shell.index()];
                    double variance = Math.max(0, meanPower[shell.index()] - mean * mean);
                    double weight = images.stream()
                            .mapToDouble(image -> image.weights()[shell.first()])
                            .average()
                            .orElse(0);
                    return mean / (1 + weight * variance);
                })
                .toArray();
    }

    void clear() {
        gradient.fill(row(features.count()), 0);
        Arrays.fill(meanView, 0);
        Arrays.fill(meanPower, 0);
    }

    /** Takes a class's map in these views, each of which has this prior at each turn. */
    void load(int kind, FineGrid map, List<Rotation> views, Taper taper, double logPrior) {
        for (int part = 0; part < perClass; part++) {
            int tile = kind * perClass + part;
            for (int lane = 0; lane < TILE; lane++) {
                map.slice(
                        band.frequencies(), count, views.get(part * TILE + lane).matrix(), runs, 2 * lane * count);
            }
            Transposer.CHOSEN.toTile(runs, 0, 2 * count, 2 * count, samples.array(), samples.origin());
            fit.apply(samples, coefficients);
            // The power is that of the fit, or a view would pay for what it cannot gain by.
            Rows slices = fitted.from(2 * count * tile);
            sum.apply(coefficients, slices);
            slices.copyTo(samples, 2 * count);
            for (Frequencies.Shell shell : band.shells()) {
                taper(shell, (float) taper.at(shell.length()), slices, tile);
            }
            fit.apply(samples, coefficients);
            steer.apply(coefficients, rows.from(tile));
            rows.from(row(features.prior()) + tile).fill(1, (float) logPrior);
        }
    }

    /** Tapers a shell of the samples, and writes their tapered power. The gradient knows nothing of the taper. */
    private void taper(Frequencies.Shell shell, float share, Rows slices, int tile) {
        float[] shares = new float[TILE];
        Arrays.fill(shares, share);
        float[] power = new float[TILE];
        for (int row = shell.first(); row < 2 * count; row += count) {
            Simd.KERNELS.scale(samples.from(row), shell.count(), shares);
            Simd.KERNELS.dot(samples.from(row), slices.from(row), shell.count(), power);
        }
        Rows.of(power).copyTo(rows.from(row(features.shell(shell.index())) + tile), 1);
        for (int lane = 0; lane < TILE; lane++) {
            meanView[shell.index()] += samples.get(shell.first(), lane) / (tiles * TILE);
            meanPower[shell.index()] += power[lane] / (tiles * TILE * shell.count());
        }
    }

    /** Inserts a class's residuals into a grid, adds their weights to a coverage, and returns its posterior mass. */
    double unload(int kind, List<Rotation> views, FineGrid residuals, Coverage coverage) {
        double mass = 0;
        float[] factors = new float[TILE];
        float[] weights = new float[count];
        for (int part = 0; part < perClass; part++) {
            int tile = kind * perClass + part;
            Rows slices = fitted.from(2 * count * tile);
            for (Frequencies.Shell shell : band.shells()) {
                gradient.from(row(features.shell(shell.index())) + tile).copyTo(Rows.of(factors), 1);
                for (int twice = 0; twice < 2; twice++) {
                    Simd.KERNELS.scale(slices.from(twice * count + shell.first()), shell.count(), factors);
                }
            }
            // The features hold twice the data, and the grid doubles what it is given.
            steerBack.apply(gradient.from(tile), coefficients);
            Arrays.fill(factors, 0.5f);
            Simd.KERNELS.scale(coefficients, features.basis().count(), factors);
            sumBack.add(slices, coefficients);
            fitBack.apply(coefficients, samples);
            Transposer.CHOSEN.fromTile(samples.array(), samples.origin(), 2 * count, runs);
            for (int lane = 0; lane < TILE; lane++) {
                double[][] axes = views.get(part * TILE + lane).matrix();
                residuals.insert(band.frequencies(), count, axes, runs, 2 * lane * count);
                for (Frequencies.Shell shell : band.shells()) {
                    float weight = -gradient.get(row(features.shell(shell.index())) + tile, lane);
                    Arrays.fill(weights, shell.first(), shell.end(), weight);
                }
                coverage.add(band, axes, weights);
                mass += gradient.get(row(features.prior()) + tile, lane);
            }
        }
        return mass;
    }
}

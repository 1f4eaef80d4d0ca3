package org.fastmra.imaging.internal.expansion;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.fastmra.data.internal.Job;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Simd;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;

/**
 * The ball about the box's centre in which the molecule is sought, and the basis in which particles then have white noise
 * of variance 1 and no spherical mean. What lies outside it, such as a neighbour, is no part of an observation. The balls of a run share their tables, so only one thread may make or expand them.
 */
public final class Ball {
    /** A smaller ball has too few radial functions to hold a shape. */
    public static final int LEAST_DIAMETER = 8;

    private final Tables tables;
    private final Stock stock;
    private final Sized sized;
    private final SphericalMean sphere;

    /** What all balls of a run share. */
    private record Tables(
            BallBasis shape, Map<Integer, Supplier<ShellSums>> byBandlimit, Map<List<Integer>, Sized> sized) {}

    /** What depends on the diameter and the bandlimit alone. */
    private record Sized(BallBasis plain, WhitenedBasis basis, RadialSums radial, WedgeTerm term) {}

    private Ball(Tables tables, Stock stock, Sized sized, SphericalMean sphere) {
        this.tables = tables;
        this.stock = stock;
        this.sized = sized;
        this.sphere = sphere;
    }

    /** Returns the box's inscribed ball, with no mean. No ball has more degrees or radial functions than {@code shape}. */
    public static Ball inscribed(Stock stock, BallBasis shape, int bandlimit) {
        return of(
                new Tables(shape, new HashMap<>(), new HashMap<>()),
                stock,
                shape.size(),
                Math.min(bandlimit, shape.bandlimit()));
    }

    private static Ball of(Tables tables, Stock stock, int diameter, int bandlimit) {
        Sized sized = tables.sized()
                .computeIfAbsent(
                        List.of(diameter, bandlimit), key -> sized(stock, tables.shape(), diameter, bandlimit));
        Matrix none = Matrix.zeros(1, sized.basis().radialCount());
        return new Ball(tables, stock, sized, SphericalMean.of(stock.frequencies(), sized.basis(), none));
    }

    private static Sized sized(Stock stock, BallBasis shape, int diameter, int bandlimit) {
        int radial = Math.max(1, shape.radialCount() * diameter / shape.size());
        BallBasis plain = BallBasis.of(diameter, bandlimit, radial);
        WhitenedBasis basis = new WhitenedBasis(stock.frequencies(), stock.precision(), plain);
        return new Sized(plain, basis, RadialSums.of(stock.frequencies(), basis), new WedgeTerm(basis));
    }

    /** Refuses a working size whose tables and tiles cannot fit the heap. */
    public static void checkHeap(ParticleSet set, BallBasis shape) {
        double size = shape.size();
        double frequencies = set.holdsTiltStacks() ? 0 : Math.PI / 12 * Math.pow(size, 3);
        double rows = Math.pow(shape.bandlimit() + 1, 2);
        double tables = frequencies * (rows + 40) + 9 * rows * rows + 32 * Math.pow(size, 3);
        double tiles = Simd.TILE * (6 * frequencies + rows * (size * size / 4 + 3 * size));
        double threads = Runtime.getRuntime().availableProcessors();
        Checks.fitsHeap(
                "Expanding boxes of " + set.box() + " at size " + shape.size() + " and bandlimit " + shape.bandlimit(),
                (long) (Float.BYTES * (tables + threads * (tiles + 6 * Math.pow(set.box(), 3)))));
    }

    /** Returns a ball of at least so many voxels across, as far as the box allows, with no mean. */
    public Ball across(double voxels) {
        int diameter = Math.max(LEAST_DIAMETER, 2 * (int) Math.ceil(Math.min(voxels, size()) / 2));
        return of(tables, stock, Math.min(size(), diameter), bandlimit());
    }

    /** Returns this ball up to another degree, as far as the shape allows, with no mean. */
    public Ball upTo(int degree) {
        return of(tables, stock, diameter(), Math.min(degree, tables.shape().bandlimit()));
    }

    public int bandlimit() {
        return sized.plain().bandlimit();
    }

    /** Returns this ball with a map's spherical average as its mean. */
    public Ball around(Volume map) {
        Matrix band = sized.basis().fromBall(coefficients(map)).band(0);
        return new Ball(tables, stock, sized, SphericalMean.of(stock.frequencies(), sized.basis(), band));
    }

    /** Returns this ball with the spherical average of some particles as its mean. */
    public Ball around(List<Placement> particles, Run run) {
        Frequencies frequencies = stock.frequencies();
        Job summing = Job.summing(particles.size(), 1, frequencies.count(), () -> (item, one, sums) -> {
            Placement particle = particles.get((int) item);
            for (Samples.Part part :
                    stock.get(particle.index(), particle.shift()).parts()) {
                for (int k = 0; k < sums.length; k++) {
                    sums[k] += part.data()[k];
                }
            }
        });
        double[] data = frequencies.shellSums(run.tally("averaging", summing).means());
        return new Ball(tables, stock, sized, SphericalMean.fitted(frequencies, sized.basis(), data));
    }

    public Stock stock() {
        return stock;
    }

    /** Returns the voxels along an axis of the working grid. */
    public int size() {
        return tables.shape().size();
    }

    public int diameter() {
        return sized.plain().size();
    }

    /** Returns the signal that adds nothing to the mean. */
    public Bands empty() {
        return Bands.spherical(sphere.band().times(0)).resized(bandlimit());
    }

    /** Returns a signal of this basis, and the mean, as a map on the working grid. */
    public Volume map(Bands signal) {
        return sized.plain().synthesize(plain(signal)).crop(size());
    }

    /** The same as coefficients of the box's inscribed ball. */
    public BallSignal inBox(Bands signal) {
        return diameter() == size()
                ? Bands.of(plain(signal)).resized(tables.shape().bandlimit()).signal()
                : tables.shape().expand(map(signal));
    }

    private BallSignal plain(Bands signal) {
        return sized.basis().toBall(sphere.addTo(signal, 1));
    }

    /** Returns the part of a map that lies in the ball, less the mean, in this basis. */
    public Bands bands(Volume map) {
        return sphere.addTo(sized.basis().fromBall(coefficients(map)), -1);
    }

    /** Returns the same part in the plain basis of this ball, as a model takes a reference. */
    public BallSignal coefficients(Volume map) {
        return sized.plain().expand(map.crop(diameter()));
    }

    /** Expands some particles. */
    public Expansion expand(List<Placement> particles, Run run) {
        // In this unit the weights add next to nothing to an observation's energy, which the likelihood counts.
        double weightUnit = Arrays.stream(stock.precision()).sum();
        ParticleFilters filters = new ParticleFilters(sized.basis(), sized.term(), sphere, weightUnit);
        Frequencies frequencies = stock.frequencies();
        Supplier<ShellSums> angular = tables.byBandlimit()
                .computeIfAbsent(
                        bandlimit(),
                        degree -> frequencies.dimensions() == 3
                                ? LatticeSums.planned(frequencies, degree)
                                : SliceSums.planned(frequencies, degree));
        return new Expanding(stock, sized.basis(), sphere, angular, sized.radial()).all(particles, filters, run);
    }
}

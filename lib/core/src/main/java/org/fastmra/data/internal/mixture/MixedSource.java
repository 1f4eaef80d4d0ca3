package org.fastmra.data.internal.mixture;

import java.util.List;
import java.util.stream.Stream;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.simd.Noise;
import org.fastmra.internal.simd.Rows;

/**
 * Takes each observation from one of several sources of one shape and count, at random.
 *
 * @param shares those of the parts after the first, which has the rest
 */
public record MixedSource(List<Source> parts, List<Double> shares, long seed) implements Source {
    public static MixedSource of(Source first) {
        return new MixedSource(
                List.of(first), List.of(), first.slice(0, 1).fingerprint().hashCode());
    }

    public MixedSource with(Source part, double share) {
        if (part.rows() != rows() || part.columns() != columns()) {
            throw new IllegalArgumentException(
                    "A signal of " + part.rows() + " x " + part.columns() + " values cannot be mixed with one of "
                            + rows() + " x " + columns() + "; give both the same bandlimit and basis.");
        }
        return new MixedSource(
                Stream.concat(parts.stream(), Stream.of(part)).toList(), Shares.with(shares, share), seed);
    }

    /** Returns the part that an observation is taken from. */
    public int part(long index) {
        return Shares.draw(shares, Noise.uniform(seed, index, 0));
    }

    @Override
    public int rows() {
        return parts.get(0).rows();
    }

    @Override
    public int columns() {
        return parts.get(0).columns();
    }

    @Override
    public long count() {
        return parts.get(0).count();
    }

    @Override
    public String fingerprint() {
        return "mixture of " + parts.stream().map(Source::fingerprint).toList() + " by " + shares;
    }

    @Override
    public Reader open() {
        // Simulations hold nothing that must be closed.
        List<Reader> readers = parts.stream().map(Source::open).toList();
        Rows other = Rows.allocate((long) rows() * columns());
        return (first, lanes, rows, tile) -> {
            readers.get(0).read(first, lanes, rows, tile);
            for (int part = 1; part < readers.size(); part++) {
                readers.get(part).read(first, lanes, rows, other);
                for (int lane = 0; lane < lanes; lane++) {
                    if (part(first + lane) == part) {
                        other.copyLane(lane, tile, lane, rows * columns());
                    }
                }
            }
        };
    }
}

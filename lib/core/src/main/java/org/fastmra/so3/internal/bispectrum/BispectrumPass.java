package org.fastmra.so3.internal.bispectrum;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.CouplingKernels;
import org.fastmra.internal.simd.GramSum;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.linalg.internal.Matrix;

/**
 * Sums slices of the bispectrum, B[p, q, s] = ⟨Z_a[:, p] ⊗ Z_b[:, q], Z_l[:, s]⟩ with l = a + b, where Z_l is a band
 * projected on a few radial directions and ⊗ is the {@link Coupling}. Noise adds no bias: a pair of noise terms leaves
 * the mean of a band of degree 1 or more, which is zero.
 *
 * @param directions for each degree, the rows to project on
 * @param slices in order of their degree l
 */
record BispectrumPass(List<Matrix> directions, int radial, List<Triple> slices) implements Pass {
    private static final int TILE = Simd.TILE;
    private static final int COLUMNS = CouplingKernels.COLUMNS;

    /** A worker holds a vector for each sum, so this is 8 MB. Bandlimit 12 needs one pass. */
    private static final int MOST_SUMS = 1 << 17;

    /** The degrees a ≤ b of a slice. */
    record Triple(int a, int b) implements Serializable {
        int degree() {
            return a + b;
        }
    }

    /** Returns the passes that cover the paper's triples (i, l − i, l) in order, each within a bound on memory. */
    static List<BispectrumPass> covering(List<Matrix> directions, int radial) {
        BispectrumPass shape = new BispectrumPass(directions, radial, List.of());
        List<BispectrumPass> passes = new ArrayList<>();
        List<Triple> group = new ArrayList<>();
        for (int l = 2; l < directions.size(); l++) {
            for (int a = 1; 2 * a <= l; a++) {
                Triple slice = new Triple(a, l - a);
                if (!group.isEmpty() && shape.size(group) + shape.size(slice) > MOST_SUMS) {
                    passes.add(new BispectrumPass(directions, radial, List.copyOf(group)));
                    group.clear();
                }
                group.add(slice);
            }
        }
        if (!group.isEmpty()) {
            passes.add(new BispectrumPass(directions, radial, List.copyOf(group)));
        }
        return passes;
    }

    /** Returns a slice, as {@code [p][q][s]}, from this pass's sums. */
    double[][][] extract(Triple slice, double[] sums) {
        int start = size(slices.subList(0, slices.indexOf(slice)));
        int length = directions.get(slice.degree()).rows();
        double[][][] entries = new double[directions.get(slice.a()).rows()]
                [directions.get(slice.b()).rows()][];
        for (int p = 0; p < entries.length; p++) {
            for (int q = 0; q < entries[p].length; q++) {
                int at = start + (p * width(slice.b()) + q) * width(slice.degree());
                entries[p][q] = Arrays.copyOfRange(sums, at, at + length);
            }
        }
        return entries;
    }

    /** The columns of a projected band, padded with zeros to whole patches. */
    private int width(int degree) {
        return (directions.get(degree).rows() + COLUMNS - 1) / COLUMNS * COLUMNS;
    }

    private int size(Triple slice) {
        return width(slice.a()) * width(slice.b()) * width(slice.degree());
    }

    private int size(List<Triple> group) {
        return group.stream().mapToInt(this::size).sum();
    }

    /** Where a projected band begins, in floats. */
    private int offset(int degree) {
        return IntStream.range(1, degree).map(l -> (2 * l + 1) * width(l)).sum() * TILE;
    }

    @Override
    public int length() {
        return size(slices);
    }

    @Override
    public int chunkSize() {
        return 512;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        int top = slices.get(slices.size() - 1).degree();
        int rows = (top + 1) * (top + 1);
        LinearMap projection = new LinearMap(
                IntStream.rangeClosed(1, top).mapToObj(this::projection).toList());
        List<SliceSum> parts =
                slices.stream().map(slice -> new SliceSum(this, slice)).toList();
        float[] tile = new float[rows * radial * TILE];
        float[] bands = new float[offset(top + 1)];
        int widest = IntStream.range(1, top).map(this::width).max().orElseThrow();
        float[] coupled = new float[(2 * top + 1) * COLUMNS * widest * TILE];
        return (first, count, sums) -> {
            for (int done = 0; done < count; done += TILE) {
                Checks.notInterrupted();
                reader.read(first + done, Math.min(TILE, count - done), rows, tile);
                projection.apply(tile, 0, bands, 0);
                parts.forEach(part -> part.add(bands, coupled));
            }
            int at = 0;
            for (SliceSum part : parts) {
                at = part.drainTo(sums, at);
            }
        };
    }

    private LinearMap.Part projection(int l) {
        return LinearMap.Part.of(
                        LinearMap.rows(offset(l) / TILE, directions.get(l).rows(), 1),
                        LinearMap.rows(l * l * radial, radial, 1),
                        directions.get(l)::get)
                .repeated(2 * l + 1, width(l), radial);
    }

    /** Couples three columns p at a time, so that the product with Z_l finds them in the cache. */
    private static final class SliceSum {
        private final List<CouplingKernels.Terms> rows;
        private final List<GramSum> products;
        private final int columns;
        private final int topOffset;

        SliceSum(BispectrumPass pass, Triple slice) {
            Coupling coupling = new Coupling(slice.a(), slice.b());
            columns = pass.width(slice.b());
            topOffset = pass.offset(slice.degree());
            rows = IntStream.rangeClosed(0, 2 * slice.degree())
                    .mapToObj(row -> packed(coupling.terms(row), pass, slice))
                    .toList();
            products = Stream.generate(() -> GramSum.of(COLUMNS * columns, pass.width(slice.degree())))
                    .limit(pass.width(slice.a()) / COLUMNS)
                    .toList();
        }

        private static CouplingKernels.Terms packed(List<Coupling.Term> terms, BispectrumPass pass, Triple slice) {
            int left = pass.offset(slice.a());
            int right = pass.offset(slice.b());
            CouplingKernels.Terms packed =
                    new CouplingKernels.Terms(new float[terms.size()], new int[terms.size()], new int[terms.size()]);
            for (int t = 0; t < terms.size(); t++) {
                packed.weights()[t] = (float) terms.get(t).weight();
                packed.left()[t] = left + terms.get(t).left() * pass.width(slice.a()) * TILE;
                packed.right()[t] = right + terms.get(t).right() * pass.width(slice.b()) * TILE;
            }
            return packed;
        }

        void add(float[] bands, float[] coupled) {
            for (int block = 0; block < products.size(); block++) {
                for (int row = 0; row < rows.size(); row++) {
                    CouplingKernels.INSTANCE.couple(
                            rows.get(row),
                            bands,
                            block * COLUMNS * TILE,
                            columns,
                            coupled,
                            row * COLUMNS * columns * TILE);
                }
                products.get(block).add(rows.size(), Rows.of(coupled), new Rows(bands, topOffset));
            }
        }

        int drainTo(double[] sums, int offset) {
            int at = offset;
            for (GramSum product : products) {
                at = product.drainTo(sums, at);
            }
            return at;
        }
    }
}

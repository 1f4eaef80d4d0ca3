package org.fastmra.imaging.internal.expansion;

import java.util.Arrays;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Matrices;
import org.fastmra.so3.internal.FilteredSource;

/** Some of the expanded particles, as observations in the whitened basis with σ = 1. */
final class ExpandedSource extends StoredSource implements FilteredSource {
    private final transient Records records;
    private final transient int[] indices;

    /** The particles' coefficients, and their weights in units of {@code weightUnit}: one record if they share them. */
    record Records(WedgeTerm term, Store data, Store weights, boolean sharesFilter, double weightUnit) {}

    ExpandedSource(Records records, int[] indices) {
        super(records.data(), records.term().rows(), indices);
        this.records = records;
        this.indices = indices;
    }

    @Override
    public Source slice(long first, long count) {
        return new ExpandedSource(records, Arrays.copyOfRange(indices, (int) first, (int) (first + count)));
    }

    @Override
    public Source filters() {
        return new StoredSource(records.weights(), rows(), records.sharesFilter() ? new int[indices.length] : indices);
    }

    @Override
    public double[][][] power(double[][][] bands) {
        return toBands(Matrices.scaled(records.term().power(toRows(bands)), records.weightUnit()));
    }

    @Override
    public double[][][] maximise(double[][][] start, double[][][] data, double[][][] filters) {
        double[][] weights = Matrices.scaled(toRows(filters), records.weightUnit());
        return toBands(records.term().solve(toRows(start), toRows(data), weights));
    }

    private static double[][] toRows(double[][][] bands) {
        return Arrays.stream(bands).flatMap(Arrays::stream).toArray(double[][]::new);
    }

    private static double[][][] toBands(double[][] rows) {
        return Bands.of(BallSignal.of(rows));
    }
}

package org.fastmra.so3.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.internal.Matrices;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so3.internal.Quadrature.Degrees;

/**
 * The E-step of a {@link FilteredSource}, with the linear system of its M-step solved.
 *
 * @param exactSigma the noise level of the source itself
 * @param plain the source's own observations or a noisier copy, for models below the bandlimit. The exact model never
 *     reads the copy: noise added where nothing was measured would reward a signal there without limit
 */
record FilteredStep(FilteredSource source, double exactSigma, Plain plain) implements EStep {
    @Override
    public double sigma() {
        return plain.sigma();
    }

    @Override
    public long count() {
        return plain.count();
    }

    @Override
    public EStep noisier(double sigma) {
        return new FilteredStep(source, exactSigma, plain.noisier(sigma));
    }

    /** Returns the observations with their filters' columns after their own. */
    Source extended() {
        return new SideBySide(source, source.filters());
    }

    /** Returns the signal with −P/2 after its own columns. */
    double[][][] extend(double[][][] bands) {
        double[][][] power = source.power(bands);
        double[][][] extended = new double[bands.length][][];
        for (int l = 0; l < bands.length; l++) {
            int radial = source.columns();
            extended[l] = columns(bands[l], 0, radial + power[l][0].length);
            for (int m = 0; m <= 2 * l; m++) {
                for (int j = 0; j < power[l][m].length; j++) {
                    extended[l][m][radial + j] = -power[l][m][j] / 2;
                }
            }
        }
        return extended;
    }

    @Override
    public List<Expectation> expect(
            Run run,
            String stage,
            long first,
            long count,
            List<double[][][]> models,
            Quadrature rule,
            Degrees degrees) {
        // Cut off at a low degree, the filter's term is so rough that a signal hidden in the wedge would cost nothing.
        if (degrees.scored() < BallData.bandlimit(source)) {
            return plain.expect(run, stage, first, count, models, rule, degrees);
        }
        List<double[][][]> extended = models.stream().map(this::extend).toList();
        List<Expectation> found =
                new Plain(extended(), exactSigma).expect(run, stage, first, count, extended, rule, degrees);
        List<Expectation> solved = new ArrayList<>();
        for (int i = 0; i < models.size(); i++) {
            // The pass has subtracted the model's energy, whose place the filter's term takes.
            double energy =
                    Arrays.stream(extended.get(i)).mapToDouble(Matrices::energy).sum();
            solved.add(new Expectation(
                    found.get(i).logLikelihood() + energy / (2 * exactSigma * exactSigma),
                    degrees.highest() == 0
                            ? found.get(i).aligned()
                            : maximise(models.get(i), found.get(i).aligned()),
                    found.get(i).certainty()));
        }
        return solved;
    }

    private double[][][] maximise(double[][][] bands, double[][][] aligned) {
        double[][][] data = new double[aligned.length][][];
        double[][][] filters = new double[aligned.length][][];
        Arrays.setAll(data, l -> columns(aligned[l], 0, source.columns()));
        Arrays.setAll(filters, l -> columns(aligned[l], source.columns(), aligned[l][0].length));
        return source.maximise(bands, data, filters);
    }

    private static double[][] columns(double[][] band, int from, int to) {
        return Arrays.stream(band).map(row -> Arrays.copyOfRange(row, from, to)).toArray(double[][]::new);
    }

    private record SideBySide(Source left, Source right) implements Source {
        @Override
        public int rows() {
            return left.rows();
        }

        @Override
        public int columns() {
            return left.columns() + right.columns();
        }

        @Override
        public long count() {
            return left.count();
        }

        @Override
        public String fingerprint() {
            return left.fingerprint() + " beside " + right.fingerprint();
        }

        @Override
        public Reader open() {
            List<Reader> readers = List.of(left.open(), right.open());
            int[] widths = {left.columns() * Simd.TILE, right.columns() * Simd.TILE};
            float[] part = new float[rows() * Math.max(widths[0], widths[1])];
            return new Reader() {
                @Override
                public void read(long first, int lanes, int rows, float[] tile) {
                    for (int side = 0; side < 2; side++) {
                        readers.get(side).read(first, lanes, rows, part);
                        for (int row = 0; row < rows; row++) {
                            int to = row * (widths[0] + widths[1]) + side * widths[0];
                            System.arraycopy(part, row * widths[side], tile, to, widths[side]);
                        }
                    }
                }

                @Override
                public void close() {
                    readers.forEach(Reader::close);
                }
            };
        }
    }
}

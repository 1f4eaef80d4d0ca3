package org.fastmra.so2.internal;

import org.fastmra.data.internal.Run;
import org.hipparchus.complex.Complex;

/** The bispectrum B(a, b) = mean y_a y_b conj(y_(a+b)) for 1 ≤ a ≤ b. Noise adds no bias to it. */
public final class Triples {
    private final Complex[] entries;

    private Triples(Complex[] entries) {
        this.entries = entries;
    }

    /** Makes one pass. */
    public static Triples of(Problem problem, Run run) {
        Sums pass = new Sums(problem.bandlimit() + 1);
        return new Triples(Spectra.unpack(run.mean("bispectrum", problem.source(), pass), 0, pass.length() / 2));
    }

    /** Entries are ordered by k = a + b and then by a; ⌊(k − 1)² / 4⌋ of them have a lower k. */
    private static int index(int a, int b) {
        return (a + b - 1) * (a + b - 1) / 4 + Math.min(a, b) - 1;
    }

    Complex get(int a, int b) {
        return entries[index(a, b)];
    }

    /** Fills in the frequencies from 2 up: each f_a f_b conj B(a, b) has the phase of f_(a+b). */
    public Complex[] march(Problem problem, Complex[] start) {
        Complex[] spectrum = start.clone();
        for (int k = 2; k < spectrum.length; k++) {
            Complex direction = Complex.ZERO;
            for (int a = 1; a < k; a++) {
                direction = direction.add(spectrum[a]
                        .multiply(spectrum[k - a])
                        .multiply(get(a, k - a).conjugate()));
            }
            spectrum[k] = problem.withPhaseOf(k, direction);
        }
        return spectrum;
    }

    private record Sums(int rows) implements TilePass {
        @Override
        public int length() {
            return 2 * index(1, rows - 1);
        }

        @Override
        public TileSum newTileSum() {
            return (tile, first, lanes, sums) -> {
                for (int k = 2; k < rows; k++) {
                    for (int a = 1; 2 * a <= k; a++) {
                        add(tile, lanes, a, k - a, sums);
                    }
                }
            };
        }

        private static void add(float[] tile, int lanes, int a, int b, double[] sums) {
            double real = 0;
            double imaginary = 0;
            for (int lane = 0; lane < lanes; lane++) {
                double pairReal = TilePass.real(tile, a, lane) * TilePass.real(tile, b, lane)
                        - TilePass.imaginary(tile, a, lane) * TilePass.imaginary(tile, b, lane);
                double pairImaginary = TilePass.real(tile, a, lane) * TilePass.imaginary(tile, b, lane)
                        + TilePass.imaginary(tile, a, lane) * TilePass.real(tile, b, lane);
                double sumReal = TilePass.real(tile, a + b, lane);
                double sumImaginary = TilePass.imaginary(tile, a + b, lane);
                real += pairReal * sumReal + pairImaginary * sumImaginary;
                imaginary += pairImaginary * sumReal - pairReal * sumImaginary;
            }
            sums[2 * index(a, b)] += real;
            sums[2 * index(a, b) + 1] += imaginary;
        }
    }
}

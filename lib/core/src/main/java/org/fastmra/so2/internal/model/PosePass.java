package org.fastmra.so2.internal.model;

import java.util.Arrays;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StatePass;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so2.internal.Shift;
import org.fastmra.so2.internal.TilePass;
import org.hipparchus.complex.Complex;

/**
 * Writes each observation's likeliest angle, from 0 to 2π, as its state. That angle maximises Re Σ conj(y_k) f_k
 * e^(−ikθ), whatever σ is.
 */
record PosePass(Complex[] signal) implements StatePass {
    @Override
    public int length() {
        return 0;
    }

    @Override
    public int width() {
        return 1;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        float[] tile = new float[2 * signal.length * Simd.TILE];
        return (first, count, sums, angles) -> {
            for (int done = 0; done < count; done += Simd.TILE) {
                Checks.notInterrupted();
                int lanes = Math.min(Simd.TILE, count - done);
                reader.read(first + done, lanes, signal.length, tile);
                for (int lane = 0; lane < lanes; lane++) {
                    angles[done + lane] = likeliestAngle(tile, lane);
                }
            }
        };
    }

    private double likeliestAngle(float[] tile, int lane) {
        Complex[] observation = new Complex[signal.length];
        Arrays.setAll(observation, k -> new Complex(TilePass.real(tile, k, lane), TilePass.imaginary(tile, k, lane)));
        double angle = Shift.between(signal, observation);
        // Newton's method can leave the peak at 0 just below it.
        return angle < 0 ? angle + 2 * Math.PI : angle;
    }
}

package org.fastmra.so2.internal.simulation;

import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.TilePass;
import org.hipparchus.complex.Complex;

/** Sums the observations of a simulation, each turned back by its true angle, as real and imaginary parts in turn. */
record KnownRotationsPass(SimulatedSource simulation) implements TilePass {
    @Override
    public int rows() {
        return simulation.rows();
    }

    @Override
    public int length() {
        return 2 * rows();
    }

    @Override
    public TileSum newTileSum() {
        return (tile, first, lanes, sums) -> {
            for (int lane = 0; lane < lanes; lane++) {
                Complex step = Spectra.polar(1, simulation.angle(first + lane));
                Complex turn = Complex.ONE;
                for (int k = 0; k < rows(); k++) {
                    Complex turned =
                            turn.multiply(new Complex(TilePass.real(tile, k, lane), TilePass.imaginary(tile, k, lane)));
                    sums[2 * k] += turned.getReal();
                    sums[2 * k + 1] += turned.getImaginary();
                    turn = turn.multiply(step);
                }
            }
        };
    }
}

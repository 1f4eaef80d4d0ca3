package org.fastmra.so3.internal.simulation;

import org.fastmra.data.Observations;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.internal.Representation;
import org.fastmra.internal.simd.LaneSum;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;

/** Σ D(g)ᵀ Y with a simulation's true rotations, row by row. */
final class KnownRotationsPass implements Pass {
    private static final long serialVersionUID = 1L;
    private static final int TILE = Simd.TILE;

    private final SimulatedSource simulation;

    KnownRotationsPass(Observations<?> data) {
        if (!(data instanceof BallSimulation<?> simulated)) {
            throw new IllegalArgumentException("The oracle needs the true rotations, which only a whole simulation"
                    + " has; give it the result of simulate(signal).");
        }
        simulation = simulated.numbers();
    }

    @Override
    public int length() {
        return simulation.rows() * simulation.columns();
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        int radial = simulation.columns();
        int bandlimit = simulation.bands().bandlimit();
        Representation representation = simulation.representation();
        Representation.Rotator rotator = representation.rotator(bandlimit, l -> radial);
        Rows tile = Rows.allocate(length());
        LaneSum total = new LaneSum(length());
        return (first, count, sums) -> {
            for (int done = 0; done < count; done += TILE) {
                int lanes = Math.min(TILE, count - done);
                reader.read(first + done, lanes, simulation.rows(), tile);
                for (int lane = 0; lane < lanes; lane++) {
                    rotator.set(lane, representation.inverse(simulation.rotation(first + done + lane)));
                }
                for (int l = 1; l <= bandlimit; l++) {
                    Rows band = tile.from(representation.group().rowsBelow(l) * radial);
                    rotator.rotate(l, band, band);
                }
                total.add(tile);
            }
            total.drainTo(sums, 0);
        };
    }
}

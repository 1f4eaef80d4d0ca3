package org.fastmra.tomo.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fastmra.data.internal.mixture.Shares;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/** What each simulated box holds: a molecule or junk, and perhaps a neighbour. */
final class Contents {
    /** In boxes. */
    private static final double NEIGHBOUR = 0.7;

    /** The deviations of the blobs of ice, in boxes. They are as dense as the molecule's peak. */
    private static final double[] BLOBS = {1 / 16.0, 1 / 11.0, 1 / 8.0};

    private static final double GOLD_WIDTH = 1 / 24.0;
    private static final double GOLD_DENSITY = 20;

    /** Of ten pieces of junk, five are empty, four are blobs and one is gold. */
    private static final int[] JUNK = {-1, -1, -1, -1, -1, 0, 1, 1, 2, 3};

    /** One of the {@link #maps()}, with RELION's angles in radians and its origin shift in voxels. */
    record Body(int map, double[] angles, double[] shift, boolean isNeighbour) {}

    private final List<Volume> maps;
    private final int molecules;
    private final Draws draws;
    private final Picking picking;
    private final boolean isOneLayer;

    /** In the thin ice of single-particle images the molecules are one layer, so neighbours lie beside each other. */
    Contents(List<Volume> molecules, Draws draws, Picking picking, boolean isOneLayer) {
        this.isOneLayer = isOneLayer;
        this.maps = new ArrayList<>(molecules);
        this.molecules = molecules.size();
        this.draws = draws;
        this.picking = picking;
        if (picking.junk() > 0) {
            Volume first = molecules.get(0);
            double peak = first.max() > -first.min() ? first.max() : first.min();
            Arrays.stream(BLOBS).forEach(width -> maps.add(blob(first.size(), width, peak)));
            maps.add(blob(first.size(), GOLD_WIDTH, GOLD_DENSITY * peak));
        }
    }

    private static Volume blob(int size, double width, double peak) {
        float[] values = new float[size * size * size];
        for (int i = 0; i < values.length; i++) {
            int x = i % size - size / 2;
            int y = i / size % size - size / 2;
            int z = i / size / size - size / 2;
            values[i] = (float) (peak * Math.exp(-(x * x + y * y + z * z) / (2 * Math.pow(width * size, 2))));
        }
        return Voxels.adopt(size, values);
    }

    /** Returns the molecules, and then the junk. */
    List<Volume> maps() {
        return maps;
    }

    boolean hasClasses() {
        return maps.size() > 1 || picking.empty() > 0;
    }

    /** Returns a pick's true class, from 1. Junk and empty picks are one class, after the molecules. */
    int classNumber(int index) {
        SplittableRandom random = draws.kind(index);
        return 1
                + (random.nextDouble() < picking.junk() + picking.empty()
                        ? molecules
                        : Shares.draw(picking.shares(), random.nextDouble()));
    }

    /** Returns the first molecule at a pick's pose, by which the SNR is measured. */
    Body standard(int index) {
        return new Body(0, draws.angles(index), draws.shift(index), false);
    }

    List<Body> of(int index) {
        SplittableRandom random = draws.kind(index).split();
        int kind = classNumber(index) - 1;
        int piece = JUNK[random.nextInt(JUNK.length)];
        boolean isJunk = draws.kind(index).nextDouble() < picking.junk();
        List<Body> bodies = new ArrayList<>();
        if (kind < molecules || (isJunk && piece >= 0)) {
            bodies.add(new Body(
                    kind < molecules ? kind : molecules + piece, draws.angles(index), draws.trueShift(index), false));
        }
        if (picking.neighbours()) {
            double[] shift = {0, 0, NEIGHBOUR * maps.get(0).size()};
            double[] direction = Draws.angles(random, -1);
            if (isOneLayer) {
                direction[1] = Math.PI / 2;
            }
            Turns.toMap(shift, direction);
            Arrays.setAll(shift, axis -> shift[axis] + draws.trueShift(index)[axis]);
            bodies.add(new Body(
                    Shares.draw(picking.shares(), random.nextDouble()), Draws.angles(random, -1), shift, true));
        }
        return bodies;
    }
}

package org.fastmra.tomo;

import org.fastmra.volume.Volume;

/**
 * A single-particle image beside the projection of the map that it matched. Both are one section on the working grid,
 * centred, phase-flipped and whitened, so the image is the projection plus noise of deviation about 1. Immutable.
 */
public final class Reprojection {
    private final Volume image;
    private final Volume projection;

    Reprojection(Volume image, Volume projection) {
        this.image = image;
        this.projection = projection;
    }

    /** Returns the image, under its name in the particles' file. */
    public Volume image() {
        return image;
    }

    /** Returns its class's map, projected at its pose and seen through its CTF. */
    public Volume projection() {
        return projection;
    }

    @Override
    public String toString() {
        return image.name() + " and its matching projection";
    }
}

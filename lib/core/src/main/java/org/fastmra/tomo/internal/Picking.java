package org.fastmra.tomo.internal;

import java.util.List;
import org.fastmra.data.internal.mixture.Shares;

/**
 * What a simulated picker gets wrong, and what else lies in its tomograms.
 *
 * @param error a pick's standard deviation along each axis, in voxels
 * @param junk the share of picks that hold no molecule
 * @param cone the half angle in degrees, about the map's z axis, within which views lie
 * @param shares those of the further molecules, among the picks that hold one
 */
public record Picking(double error, double junk, boolean neighbours, double cone, List<Double> shares) {
    public static final Picking PERFECT = new Picking(0, 0, false, 180, List.of());

    public Picking withError(double voxels) {
        return new Picking(voxels, junk, neighbours, cone, shares);
    }

    public Picking withJunk(double share) {
        return new Picking(error, share, neighbours, cone, shares);
    }

    public Picking withNeighbours() {
        return new Picking(error, junk, true, cone, shares);
    }

    public Picking withCone(double degrees) {
        return new Picking(error, junk, neighbours, degrees, shares);
    }

    public Picking withMolecule(double share) {
        return new Picking(error, junk, neighbours, cone, Shares.with(shares, share));
    }
}

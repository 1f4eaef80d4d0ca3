package org.fastmra.tomo.internal;

import java.util.List;
import org.fastmra.data.internal.mixture.Shares;
import org.fastmra.internal.Checks;

/**
 * What a simulated picker gets wrong, and what else lies in its tomograms.
 *
 * @param error a pick's standard deviation along each axis, in voxels
 * @param junk the share of picks that hold junk, half of which is nothing
 * @param empty the share of further picks that hold nothing
 * @param cone the half angle in degrees, about the map's z axis, within which views lie
 * @param shares those of the further molecules, among the picks that hold one
 */
public record Picking(double error, double junk, double empty, boolean neighbours, double cone, List<Double> shares) {
    public static final Picking PERFECT = new Picking(0, 0, 0, false, 180, List.of());

    public Picking {
        if (junk + empty > 1) {
            throw new IllegalArgumentException("The shares of junk and of empty picks are " + Checks.brief(junk)
                    + " and " + Checks.brief(empty) + "; use shares that add up to 1 or less.");
        }
    }

    public Picking withError(double voxels) {
        return new Picking(voxels, junk, empty, neighbours, cone, shares);
    }

    public Picking withEmpty(double share) {
        return new Picking(error, junk, share, neighbours, cone, shares);
    }

    public Picking withJunk(double share) {
        return new Picking(error, share, empty, neighbours, cone, shares);
    }

    public Picking withNeighbours() {
        return new Picking(error, junk, empty, true, cone, shares);
    }

    public Picking withCone(double degrees) {
        return new Picking(error, junk, empty, neighbours, degrees, shares);
    }

    public Picking withMolecule(double share) {
        return new Picking(error, junk, empty, neighbours, cone, Shares.with(shares, share));
    }
}

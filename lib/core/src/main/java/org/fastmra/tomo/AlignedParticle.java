package org.fastmra.tomo;

import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.internal.Checks;
import org.fastmra.particles.internal.PoseFile;

/** What an {@link Average} found of one particle. Immutable. */
public final class AlignedParticle {
    private final String name;
    private final PoseFile.Row row;
    private final Shift found;
    private final double scale;
    private final boolean isJunk;

    AlignedParticle(String name, PoseFile.Row row, Shift found, double scale, boolean isJunk) {
        this.name = name;
        this.row = row;
        this.found = found;
        this.scale = scale;
        this.isJunk = isJunk;
    }

    /** Returns its name, as its STAR file has it. */
    public String name() {
        return name;
    }

    /** Returns its class, from 1 and largest first. With K classes, junk is class K + 1. */
    public int classNumber() {
        return row.classNumber();
    }

    /** Returns whether it is in no map. Its pose, shift and scale are then those that the nearest class gave it. */
    public boolean isJunk() {
        return isJunk;
    }

    /** Returns the rotation that turns its class's map onto it, once it is centred. */
    public Rotation pose() {
        return row.pose();
    }

    /**
     * Returns the shift that was found, on top of the file's: (x, y, z) in the particle's own voxels. As with RELION's
     * origin, the molecule lay at minus this.
     */
    public double[] shift() {
        return found.toArray();
    }

    /** Returns how strong the molecule is in it, against its noise, over the mean of its class. */
    public double scale() {
        return scale;
    }

    /** Returns the log-likelihood ratio of the molecule at this pose, shift and scale against an empty box. */
    public double score() {
        return row.score();
    }

    PoseFile.Row row() {
        return row;
    }

    @Override
    public String toString() {
        return name + ": " + (isJunk ? "junk" : "class " + classNumber()) + ", score " + Checks.brief(score())
                + ", scale " + Checks.brief(scale) + ", shifted by " + Checks.brief(found.length()) + " voxels";
    }
}

package org.fastmra.particles.internal;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fastmra.Feedback;
import org.fastmra.internal.Checks;
import org.fastmra.io.StarTable;

/** Notices of columns that the files or other columns overrule. Lists outlive the extraction that they describe. */
final class StaleColumns {
    private final ParticleTable table;
    private final StarTable rows;

    StaleColumns(ParticleTable table) {
        this.table = table;
        this.rows = table.rows();
    }

    void warnOf(ParticleSet set) {
        if (!set.holdsProjections()) {
            warnOfKind(set.holdsTiltStacks());
        }
        warnOfBox(set.box());
        warnOfShifts();
    }

    private void warnOfKind(boolean isTilted) {
        if (!isTilted && table.saysTiltStacks()) {
            warn("says that it lists 2-D tilt stacks, but its files are volumes, and are read as such.");
        }
        if (isTilted && table.stacksFlag().orElse(1) != 1) {
            warn("says that it lists volumes, but its files are 2-D tilt stacks, and are read as such; RELION needs _"
                    + ParticleTable.STACKS + " set to 1.");
        }
        if (!isTilted
                && table.ofRow(0, ParticleTable.PREMULTIPLIED).orElse(0) == 1
                && table.ofOptics(0, ParticleTable.PREMULTIPLIED).orElse(0) != 1) {
            warn("has _" + ParticleTable.PREMULTIPLIED + " in its rows, where Warp copies it from its input, so it is"
                    + " ignored; put it in data_optics if it is true.");
        }
        if (isTilted && !rows.has("rlnCoordinateX") && !rows.has("rlnCenteredCoordinateXAngst")) {
            warn("has no coordinates, so each particle gets the defocus of its tomogram's centre.");
        }
    }

    private void warnOfBox(int box) {
        OptionalDouble said = table.ofOptics(0, ParticleTable.BOX);
        if (said.orElse(box) != box) {
            warn("has an _" + ParticleTable.BOX + " of " + Checks.brief(said.getAsDouble()) + ", but its files have a"
                    + " box of " + box + ", which is used; if they were binned, check the pixel size.");
        }
    }

    private void warnOfShifts() {
        boolean hasVoxels = rows.has("rlnOriginX")
                && IntStream.range(0, rows.size())
                        .anyMatch(row -> Arrays.stream(table.vector(row, "rlnOrigin", ""))
                                .anyMatch(shift -> shift != 0));
        if (hasVoxels && rows.has("rlnOriginXAngst")) {
            warn("has shifts both in Å and in voxels; those in Å are used, so remove _rlnOriginXAngst, Y and Z if the"
                    + " others are newer.");
        } else if (hasVoxels && table.optics().isPresent()) {
            warn("has an optics table but shifts in voxels; they are applied here, though RELION would ignore them.");
        }
    }

    private void warn(String predicate) {
        Feedback.current().warn(table.file() + " " + predicate);
    }
}

package org.fastmra.particles.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.fastmra.io.internal.map.ImageStack;

/** What the rows of a single-particle STAR file say of each image: its place in a stack, its optics and its CTF. */
final class ImageRows {
    private static final String DEFOCUS = "rlnDefocusU";

    private final ParticleTable table;
    private final Map<Path, ImageStack> stacks = new HashMap<>();

    ImageRows(ParticleTable table) {
        this.table = table;
    }

    /** Returns the image of a row that names this one of a file's, counted from 1. */
    Particle.Image image(int row, Path file, int number) {
        ImageStack stack = stacks.computeIfAbsent(file, ImageStack::open);
        if (number < 1 || number > stack.count()) {
            throw table.fault(
                    row,
                    table.rows().text(row, ParticleTable.IMAGE) + " is not in its stack",
                    "use a number from 1 to " + stack.count());
        }
        int group = (int) table.ofRow(row, ParticleTable.GROUP).orElse(1);
        return new Particle.Image(stack, number - 1, group, exposure(row), state(row));
    }

    private Optional<Exposure> exposure(int row) {
        if (!table.rows().has(DEFOCUS)) {
            return Optional.empty();
        }
        double defocus = table.rows().number(row, DEFOCUS);
        return Optional.of(new Exposure(
                needed(row, "rlnVoltage"),
                needed(row, "rlnSphericalAberration"),
                needed(row, "rlnAmplitudeContrast"),
                defocus,
                table.ofRow(row, "rlnDefocusV").orElse(defocus),
                Math.toRadians(table.ofRow(row, "rlnDefocusAngle").orElse(0)),
                Math.toRadians(table.ofRow(row, "rlnPhaseShift").orElse(0)),
                table.ofRow(row, "rlnCtfScalefactor").orElse(1),
                table.ofRow(row, "rlnCtfBfactor").orElse(0)));
    }

    private double needed(int row, String label) {
        return table.number(row, label)
                .orElseThrow(() -> table.fault(row, "there is a defocus but no _" + label, "add that column"));
    }

    private Particle.CtfState state(int row) {
        if (isSet(row, "rlnCtfDataAreCtfCorrected")) {
            return Particle.CtfState.CORRECTED;
        }
        if (isSet(row, ParticleTable.PREMULTIPLIED)) {
            return Particle.CtfState.PREMULTIPLIED;
        }
        return isSet(row, "rlnCtfDataArePhaseFlipped") ? Particle.CtfState.PHASE_FLIPPED : Particle.CtfState.RAW;
    }

    private boolean isSet(int row, String label) {
        return table.number(row, label).orElse(0) == 1;
    }
}

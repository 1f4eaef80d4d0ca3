package org.fastmra.particles.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.map.ImageStack;

/** What the rows of a single-particle STAR file say of each image: its place in a stack, its optics and its CTF. */
final class ImageRows {
    private static final String DEFOCUS = "rlnDefocusU";

    /** Pixel sizes are told apart to one part in so many, so that few of them need transforms of their own. */
    private static final double ZOOM_STEPS = 1e4;

    private final ParticleTable table;
    private final Map<Path, ImageStack> stacks = new HashMap<>();
    private final Map<Integer, Integer> boxes = new HashMap<>();
    private final double firstPixel;

    /** Takes the first row's file, whose box and pixel size are those of the whole set. */
    ImageRows(ParticleTable table, Path first) {
        this.table = table;
        this.firstPixel = pixel(0, Optional.of(stacks.computeIfAbsent(first, ImageStack::open)));
    }

    /** Returns the image of a row that names this one of a file's, counted from 1. The file may be missing. */
    Particle.Image image(int row, Optional<Path> file, int number) {
        int group = (int) table.ofRow(row, ParticleTable.GROUP).orElse(1);
        Optional<ImageStack> stack = file.map(found -> stacks.computeIfAbsent(found, ImageStack::open));
        stack.ifPresent(found -> check(row, found, number, group));
        double zoom = Math.rint(ZOOM_STEPS * pixel(row, stack) / firstPixel) / ZOOM_STEPS;
        // A size that is unsound is refused with the other sources, unless one is stated.
        boolean isSound = zoom > 0 && Double.isFinite(zoom);
        return new Particle.Image(stack, number - 1, group, isSound ? zoom : 1, exposure(row), state(row));
    }

    private void check(int row, ImageStack stack, int number, int group) {
        if (number < 1 || number > stack.count()) {
            throw table.fault(
                    row,
                    name(row) + " is not in its stack, whose images count from 1 to " + stack.count(),
                    "give the list that was written with these stacks");
        }
        int box = boxes.computeIfAbsent(group, first -> stack.width());
        if (stack.width() != box || stack.height() != box) {
            throw table.fault(
                    row,
                    name(row) + " has " + stack.width() + " x " + stack.height() + " pixels, where " + box + " x " + box
                            + " are expected",
                    "extract square images, in one box size for each optics group");
        }
    }

    private String name(int row) {
        return table.rows().text(row, ParticleTable.IMAGE);
    }

    /** Returns a number in proportion to the pixel size. Stacks may have been binned since the list was written. */
    private double pixel(int row, Optional<ImageStack> stack) {
        double listed = PixelSize.listed(table, row).orElse(1);
        int box = stack.map(ImageStack::width).orElse(0);
        return box == 0
                ? listed
                : listed * table.ofOptics(row, ParticleTable.BOX).orElse(box) / box;
    }

    private Optional<Exposure> exposure(int row) {
        if (!table.rows().has(DEFOCUS)) {
            return Optional.empty();
        }
        double defocus = table.rows().number(row, DEFOCUS);
        return Optional.of(new Exposure(
                needed(row, "rlnVoltage", 1, 10_000, " kV"),
                needed(row, "rlnSphericalAberration", -100, 100, " mm"),
                needed(row, "rlnAmplitudeContrast", 0, 1, ""),
                defocus,
                table.ofRow(row, "rlnDefocusV").orElse(defocus),
                Math.toRadians(table.ofRow(row, "rlnDefocusAngle").orElse(0)),
                Math.toRadians(table.ofRow(row, "rlnPhaseShift").orElse(0)),
                table.ofRow(row, "rlnCtfScalefactor").orElse(1),
                table.ofRow(row, "rlnCtfBfactor").orElse(0)));
    }

    private double needed(int row, String label, double least, double most, String unit) {
        double value = table.number(row, label)
                .orElseThrow(() -> table.fault(row, "there is a defocus but no _" + label, "add that column"));
        if (value < least || value > most) {
            throw table.fault(
                    row,
                    "the particle's _" + label + " is " + Checks.brief(value),
                    "give " + (int) least + " to " + (int) most + unit);
        }
        return value;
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

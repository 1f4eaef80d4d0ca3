package org.fastmra.tomo.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** The tomograms of a simulation, how each was imaged, and where the particles lie in them. */
final class Specimen {
    private static final int PARTICLES_PER_TOMOGRAM = 100;
    private static final int[] BOXES_ACROSS = {12, 12, 4};

    /** Each pick has a slot of one box, or two could pass for one molecule. This shares no factor with the 363 slots. */
    private static final long SLOT_STRIDE = 100;

    private static final double SHARE_WITH_GAPS = 0.2;
    private static final double CHANCE_OF_GAP = 0.3;

    /** A tilt series, in the order of exposure. {@code hand} is the sign with which depth adds to the defocus. */
    record Tomogram(String name, int hand, List<Tilt> tilts) {}

    /** A particle's pick in Å from its tomogram's centre, and the rows of the tilts that show it. */
    record Place(Tomogram tomogram, List<Double> pick, List<Integer> frames) {}

    private final Microscope microscope;
    private final Draws draws;
    private final List<Tomogram> tomograms = new ArrayList<>();

    Specimen(Microscope microscope, Draws draws, Settings settings) {
        this.microscope = microscope;
        this.draws = draws;
        SplittableRandom random = new SplittableRandom(settings.seed()).split();
        int count = Math.min(draws.count(), Math.max(2, draws.count() / PARTICLES_PER_TOMOGRAM));
        for (int i = 0; i < count; i++) {
            String name = String.format(Locale.ROOT, "TS_%03d", i + 1);
            tomograms.add(new Tomogram(
                    name, i % 2 == 0 ? -1 : 1, series(settings.series().tilts(), random)));
        }
    }

    private List<Tilt> series(double[] angles, SplittableRandom random) {
        double axis = random.nextDouble(-180, 180);
        double lean = random.nextDouble(-2, 2);
        double defocus = microscope.defocus() * random.nextDouble(0.7, 1.3);
        double astigmatism = defocus * random.nextDouble(0.02, 0.06);
        double azimuth = random.nextDouble(-90, 90);
        List<Tilt> tilts = new ArrayList<>();
        for (double angle : angles) {
            double focus = defocus * random.nextDouble(0.97, 1.03);
            tilts.add(new Tilt(
                    lean + random.nextDouble(-0.3, 0.3),
                    angle,
                    axis + random.nextDouble(-0.3, 0.3),
                    focus + astigmatism,
                    focus - astigmatism,
                    azimuth + random.nextDouble(-5, 5),
                    microscope.totalDose() * tilts.size() / angles.length));
        }
        return List.copyOf(tilts);
    }

    List<Tomogram> tomograms() {
        return List.copyOf(tomograms);
    }

    /** Returns every tomogram's size along an axis, in pixels. */
    int size(int axis) {
        return BOXES_ACROSS[axis] * microscope.box();
    }

    Place place(int index) {
        Tomogram tomogram = tomograms.get((int) ((long) index * tomograms.size() / draws.count()));
        SplittableRandom random = draws.place(index);
        List<Double> pick = new ArrayList<>();
        long slot = SLOT_STRIDE * index;
        for (int axis = 0; axis < 3; axis++) {
            int slots = BOXES_ACROSS[axis] - 1;
            double boxes = (double) (slot % slots) + random.nextDouble(0.25, 0.75) - slots / 2.0;
            pick.add(boxes * microscope.box() * microscope.pixel());
            slot /= slots;
        }
        // It is at high tilts that a particle leaves the field of view.
        boolean hasGaps = random.nextDouble() < SHARE_WITH_GAPS;
        int rows = tomogram.tilts().size();
        List<Integer> frames = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            if (!hasGaps || 4 * row < 3 * rows || random.nextDouble() >= CHANCE_OF_GAP) {
                frames.add(row);
            }
        }
        return new Place(tomogram, pick, frames);
    }
}

package org.fastmra.tomo.internal;

import static org.fastmra.tomo.internal.Columns.number;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.tomo.internal.Specimen.Place;
import org.fastmra.volume.Volume;

/** A RELION 5 project after extraction, whose particles are either tilt stacks or pseudo-subtomograms. */
final class TiltProject implements Project {
    private static final String STACK = "_stack2d.mrcs";
    private static final String DATA = "_data.mrc";
    private static final String WEIGHTS = "_weights.mrc";
    private static final String PARTICLES = "particles.star";

    private final Path folder;
    private final Contents contents;
    private final Draws draws;
    private final boolean isStacks;
    private final Microscope microscope;
    private final Specimen specimen;
    private final TiltImager imager;

    TiltProject(Path folder, Contents contents, Draws draws, Settings settings, boolean isStacks) {
        Volume map = contents.maps().get(0);
        this.contents = contents;
        this.folder = folder;
        this.draws = draws;
        this.isStacks = isStacks;
        this.microscope = new Microscope(map.size(), map.voxelSize()[0]);
        this.specimen = new Specimen(microscope, draws, settings);
        this.imager = new TiltImager(contents, microscope, specimen, draws, settings);
    }

    @Override
    public void writeParticles(Run run) {
        run.forEach("writing", draws.count(), () -> this::writeParticle);
    }

    private void writeParticle(int index) {
        List<TiltImager.Frame> frames = imager.frames(index);
        int box = microscope.box();
        double pixel = microscope.pixel();
        if (isStacks) {
            FloatBuffer stack = FloatBuffer.allocate(frames.size() * box * box);
            frames.forEach(frame -> stack.put(frame.image()));
            HalfFloatMrc.write(file(index, STACK), stack.array(), box, box, pixel);
        } else {
            PseudoSubtomogram sum = new PseudoSubtomogram(box, frames);
            HalfFloatMrc.write(file(index, DATA), sum.data(), box, box, pixel);
            // RELION gives the weights the inverse of the pixel size.
            HalfFloatMrc.write(file(index, WEIGHTS), sum.weights(), box / 2 + 1, box, 1 / pixel);
        }
    }

    private Path file(int index, String ending) {
        return folder.resolve(Columns.file(index, ending));
    }

    @Override
    public Path writeTables() {
        TomogramTables.write(folder, microscope, specimen);
        StarTable general = StarTable.of("general", 1).with("rlnTomoSubTomosAre2DStacks", row -> isStacks ? "1" : "0");
        StarTable optics = Columns.optics(
                        microscope.box(), microscope.pixel(), microscope.aberration(), isStacks ? 2 : 3)
                .with("rlnAmplitudeContrast", row -> number(Microscope.AMPLITUDE_CONTRAST))
                .with("rlnTomoTiltSeriesPixelSize", row -> number(microscope.pixel()))
                .with("rlnTomoSubtomogramBinning", row -> number(1))
                .with("rlnCtfDataAreCtfPremultiplied", row -> "1");
        StarTable particles = particles();
        Star.of(general, optics, Columns.withTruth(particles, draws, contents, microscope.pixel()))
                .write(folder.resolve("truth.star"));
        Star.of(general, optics, particles).write(folder.resolve(PARTICLES));
        Path set = folder.resolve("optimisation_set.star");
        Star.of(StarTable.of("", 1)
                        .with("rlnTomoParticlesFile", row -> PARTICLES)
                        .with("rlnTomoTomogramsFile", row -> TomogramTables.FILE))
                .write(set);
        return set;
    }

    private StarTable particles() {
        List<Place> places =
                IntStream.range(0, draws.count()).mapToObj(specimen::place).toList();
        StarTable table = Columns.particles(draws.count(), row -> Columns.file(row, isStacks ? STACK : DATA))
                .with("rlnTomoName", row -> places.get(row).tomogram().name())
                .with("rlnTomoParticleName", row -> places.get(row).tomogram().name() + "/" + (row + 1))
                .with(
                        "rlnCenteredCoordinateXAngst",
                        row -> number(places.get(row).pick().get(0)))
                .with(
                        "rlnCenteredCoordinateYAngst",
                        row -> number(places.get(row).pick().get(1)))
                .with(
                        "rlnCenteredCoordinateZAngst",
                        row -> number(places.get(row).pick().get(2)));
        table = isStacks
                ? table.with("rlnTomoVisibleFrames", row -> visibleFrames(places.get(row)))
                : table.with("rlnCtfImage", row -> Columns.file(row, WEIGHTS));
        return Columns.withGroup(Columns.withOrigins(table, draws::shift, microscope.pixel(), 3));
    }

    private static String visibleFrames(Place place) {
        return IntStream.range(0, place.tomogram().tilts().size())
                .mapToObj(row -> place.frames().contains(row) ? "1" : "0")
                .collect(Collectors.joining(",", "[", "]"));
    }
}

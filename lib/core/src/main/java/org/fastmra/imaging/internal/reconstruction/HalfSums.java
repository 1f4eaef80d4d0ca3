package org.fastmra.imaging.internal.reconstruction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fastmra.Feedback;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.internal.Checks;
import org.fastmra.particles.internal.HalfSplit;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/**
 * The particles of two half sets, added up at known poses. A batch is read on all threads and then added on all, each
 * to its own slab, so every cell gets its terms in the particles' order whatever the number of threads.
 */
public final class HalfSums {
    /** Boxes are padded to twice their size up to this, and large ones, which have wide margins, by a quarter. */
    private static final int AMPLE_GRID = 256;

    /** The floats of a batch of samples, unless that would leave a thread idle. */
    private static final int BATCH_FLOATS = 1 << 23;

    private final Intake intake;
    private final BitSet junk;
    private final int threads;
    private final List<Backprojection> halves;
    private final Queue<IntFunction<Optional<Samples>>> readers = new ConcurrentLinkedQueue<>();
    private double scales;
    private int count;

    /** A particle that is ready to add. */
    private record Term(int index, Samples samples, double level) {}

    /** Makes empty sums, which will leave out the junk. */
    public HalfSums(Intake intake, BitSet junk, int threads) {
        this.junk = junk;
        this.intake = intake;
        this.threads = threads;
        int padded = padded(intake.frequencies().size());
        this.halves = List.of(
                new Backprojection(intake.frequencies(), padded), new Backprojection(intake.frequencies(), padded));
    }

    private static int padded(int size) {
        return Math.min(2 * size, Math.max(AMPLE_GRID, size + size / 4));
    }

    /** Refuses a size whose grids cannot fit the heap. */
    public static void checkHeap(ParticleSet set, int size, int threads) {
        double grids = 9 * Math.pow(padded(size) + 3, 3) + 8 * Math.pow(size, 3);
        double reading = BATCH_FLOATS
                + threads * (set.holdsVolumes() ? 7.0 * set.box() : 3.0 * set.partsEach()) * set.box() * set.box();
        Checks.fitsHeap("A reconstruction of size " + size, (long) (Float.BYTES * (grids + reading)));
    }

    /**
     * Adds all particles, each once for each element of a symmetry group.
     *
     * @param poses for each particle, the rotation that turns the map onto it
     * @param weighting what is done to each particle as it is read
     */
    public void add(List<Rotation> poses, List<Rotation> group, Consumer<Samples> weighting, HalfSplit split, Run run) {
        int total = intake.set().count();
        int batch = Math.max(
                threads,
                BATCH_FLOATS
                        / (3 * intake.set().partsEach() * intake.frequencies().count()));
        for (int first = 0; first < total; first += batch) {
            int size = Math.min(batch, total - first);
            run.share(0.5 * size / total);
            List<List<Term>> byHalf = List.of(new ArrayList<>(), new ArrayList<>());
            for (Term term : read(first, size, weighting, run)) {
                Samples samples = term.samples();
                byHalf.get(split.next(samples.particle(), samples.fingerprint()) - 1)
                        .add(term);
                scales += term.level() * samples.deviation();
                count++;
            }
            run.share(0.5 * size / total);
            run.forEach(
                    "adding particles",
                    2 * slabs(),
                    () -> job -> addSlab(byHalf.get(job % 2), poses, group, halves.get(job % 2), job / 2));
        }
    }

    /** Returns the number of particles that were added. */
    public int count() {
        return count;
    }

    private int slabs() {
        return (threads + 1) / 2;
    }

    private void addSlab(List<Term> terms, List<Rotation> poses, List<Rotation> group, Backprojection half, int slab) {
        for (Term term : terms) {
            Rotation pose = term.samples().particle().toStored().times(poses.get(term.index()));
            for (Rotation element : group) {
                Checks.notInterrupted();
                half.add(term.samples(), pose.times(element).matrix(), (float) (1 / term.level()), slab, slabs());
            }
        }
    }

    private List<Term> read(int first, int size, Consumer<Samples> weighting, Run run) {
        double[] even = new double[intake.frequencies().shells().size()];
        Arrays.fill(even, 1);
        List<Optional<Term>> terms = run.map("adding particles", size, () -> i -> {
            // Threads last for one batch, and a reader's buffers are too large to make as often.
            IntFunction<Optional<Samples>> reader =
                    Optional.ofNullable(readers.poll()).orElseGet(intake::newReader);
            int index = first + i;
            Optional<Term> term = reader.apply(index)
                    .filter(samples -> !junk.get(index))
                    .map(samples -> {
                        weighting.accept(samples);
                        double level = intake.levelOrSkip(index, samples, even);
                        // A projection's power depends on its view and its CTF, so it keeps the scale that it was
                        // stored in.
                        return new Term(
                                index, samples, intake.set().holdsProjections() ? level / samples.deviation() : level);
                    });
            readers.add(reader);
            return term;
        });
        return terms.stream()
                .flatMap(Optional::stream)
                .filter(term -> term.level() > 0)
                .toList();
    }

    /** Returns the map of all particles, and then, if they are wanted, those of the two halves. */
    public List<Volume> maps(boolean withHalves, Feedback.Progress progress) {
        int size = intake.frequencies().size();
        Inversion inversion = new Inversion(size, padded(size));
        List<List<Backprojection>> sums = List.of(halves, halves.subList(0, 1), halves.subList(1, 2));
        int maps = withHalves ? sums.size() : 1;
        return IntStream.range(0, maps)
                .mapToObj(i -> {
                    progress.update("map " + (i + 1) + " of " + maps, (double) i / maps);
                    float[] voxels = inversion.solve(sums.get(i));
                    for (int voxel = 0; voxel < voxels.length; voxel++) {
                        voxels[voxel] *= (float) (scales / count);
                    }
                    return intake.set().calibrated(Voxels.adopt(size, voxels));
                })
                .toList();
    }
}

package org.fastmra.imaging.internal.expansion;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.survey.Survey;
import org.fastmra.particles.internal.ParticleSet;

/**
 * Every particle's samples, from one reading of the files. Each particle is divided by its own level, and each sample by
 * the variance of its noise. The log-likelihood of a transform s is then Σ 2 Re(data · conj s) − weights · |s|².
 */
public final class Stock implements AutoCloseable {
    /** Each frequency of a part has a real part, an imaginary part and a weight. */
    private static final int VALUES = 3;

    private final Intake intake;
    private final Survey survey;
    private final Store store;
    private final List<Optional<Entry>> entries;
    private final long heapBytes;
    private final Set<Expansion> open = new HashSet<>();

    /** What a record lacks: {@code header} is the samples with no parts, and {@code frames} those of the parts. */
    private record Entry(Samples header, int[] frames, double unit) {}

    private Stock(Intake intake, Survey survey, Store store, List<Optional<Entry>> entries, long heapBytes) {
        this.intake = intake;
        this.survey = survey;
        this.store = store;
        this.entries = entries;
        this.heapBytes = heapBytes;
    }

    /**
     * Reads all particles.
     *
     * @param heapBytes what they, and each store that is made from them, may take of the heap; the rest go to scratch files
     */
    public static Stock of(Intake intake, Survey survey, long heapBytes, Run run) {
        ParticleSet set = intake.set();
        int length = set.mostParts() * VALUES * intake.frequencies().count();
        StoreWriter writer = StoreWriter.of(set.count(), length, heapBytes);
        List<Optional<Entry>> entries = run.map("reading", set.count(), () -> {
            IntFunction<Optional<Samples>> reader = intake.newReader();
            float[] record = new float[length];
            return index -> reader.apply(index).flatMap(samples -> {
                survey.weighting().accept(samples);
                // All frequencies count alike in the level, so noise decides it.
                double level = intake.levelOrSkip(index, samples, survey.total());
                if (level == 0) {
                    return Optional.empty();
                }
                pack(samples, level, intake.frequencies(), survey.noise(), record);
                writer.put(index, record, 0);
                int[] frames =
                        samples.parts().stream().mapToInt(Samples.Part::frame).toArray();
                return Optional.of(new Entry(samples.withParts(List.of()), frames, level * samples.deviation()));
            });
        });
        intake.finish(2, run);
        return new Stock(intake, survey, writer.finish(), entries, heapBytes);
    }

    private static void pack(Samples samples, double level, Frequencies frequencies, double[] noise, float[] record) {
        int count = frequencies.count();
        int at = 0;
        for (Samples.Part part : samples.parts()) {
            for (Frequencies.Shell shell : frequencies.shells()) {
                float precision = (float) (1 / noise[shell.index()]);
                float factor = (float) (precision / level);
                for (int k = shell.first(); k < shell.end(); k++) {
                    record[at + k] = factor * part.data()[k];
                    record[at + count + k] = factor * part.data()[count + k];
                    record[at + 2 * count + k] = precision * part.weights()[k];
                }
            }
            at += VALUES * count;
        }
    }

    /** Returns a usable particle, moved by so many working voxels, in arrays of its own. */
    public Samples get(int index, Shift shift) {
        Entry entry = entries.get(index).orElseThrow();
        FloatBuffer record = store.get(index);
        int count = frequencies().count();
        List<Samples.Part> parts = new ArrayList<>();
        for (int frame : entry.frames()) {
            Samples.Part part = new Samples.Part(frame, new float[2 * count], new float[count]);
            record.get(part.data()).get(part.weights());
            parts.add(part);
        }
        Samples samples = entry.header().withParts(parts);
        samples.move(frequencies(), shift);
        return samples;
    }

    /** Returns the records of some usable particles, with a row of real parts, of imaginary parts and of weights for each part. */
    public Source source(List<Integer> indices) {
        double[] ones = new double[indices.size()];
        Arrays.fill(ones, 1);
        int[] records = indices.stream().mapToInt(Integer::intValue).toArray();
        return new StoredSource(store, store.length() / frequencies().count(), records, ones);
    }

    public ParticleSet set() {
        return intake.set();
    }

    public Frequencies frequencies() {
        return intake.frequencies();
    }

    /** Returns a mean particle's weights, summed over each shell. */
    public double[] precision() {
        return IntStream.range(0, survey.noise().length)
                .mapToDouble(shell -> survey.weights()[shell] / survey.noise()[shell])
                .toArray();
    }

    /** Returns a particle's {@link Samples#fingerprint()}. */
    public long fingerprint(int index) {
        return entries.get(index).orElseThrow().header().fingerprint();
    }

    /** Returns what a particle was divided by. */
    public double unit(int index) {
        return entries.get(index).orElseThrow().unit();
    }

    /** Returns the deviation of the noise in a voxel of the working grid, were each frequency measured once. */
    public double sigma() {
        double sum = frequencies().shells().stream()
                .mapToDouble(shell -> shell.count() * survey.noise()[shell.index()])
                .sum();
        return Math.sqrt(sum / frequencies().count());
    }

    boolean sharesWeights() {
        return survey.sharesWeights();
    }

    long heapBytes() {
        return heapBytes;
    }

    /** Returns the expansions that have not been closed. */
    Set<Expansion> open() {
        return open;
    }

    /** Closes every expansion that is still open, as a failure leaves them. */
    @Override
    public void close() {
        List.copyOf(open).forEach(Expansion::close);
    }
}

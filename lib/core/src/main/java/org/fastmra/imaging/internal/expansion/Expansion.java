package org.fastmra.imaging.internal.expansion;

import static org.fastmra.internal.simd.Simd.TILE;

import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.survey.Survey;
import org.fastmra.internal.Checks;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.so3.internal.model.FilteredModel;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.model.PlainModel;
import org.fastmra.volume.BallBasis;

/** Every particle's whitened coefficients and the harmonics of its weights, from one reading of the files. */
public final class Expansion implements AutoCloseable {
    private final Whitening whitening;
    private final ParticleFilters filters;
    private final Store coefficients;

    /** One record, if the particles share their weights. */
    private final Store weights;

    private final ParticleStates states;

    private Expansion(Whitening whitening, Store coefficients, Store weights, ParticleStates states) {
        this.whitening = whitening;
        this.filters = new ParticleFilters(whitening);
        this.coefficients = coefficients;
        this.weights = weights;
        this.states = states;
    }

    /**
     * Expands all particles.
     *
     * @param heapBytes how much may be kept in the heap, before a scratch file is used
     */
    public static Expansion of(Intake intake, Survey survey, BallBasis shape, long heapBytes, Run run) {
        Whitening whitening = Whitening.of(intake.frequencies(), survey, shape);
        Expanding expanding = Expanding.planned(intake, whitening);
        Expanding.Expanded expanded = expanding.all(heapBytes / 2, run);
        intake.finish(2, run);
        Store weights = expanded.weights().orElseGet(() -> expanding.weightsOf(intake.usable()[0]));

        return new Expansion(whitening, expanded.coefficients(), weights, expanded.states());
    }

    /** Refuses a working size whose tables and tiles cannot fit the heap. */
    public static void checkHeap(ParticleSet set, BallBasis shape) {
        double size = shape.size();
        double frequencies = set.holdsTiltStacks() ? 0 : Math.PI / 12 * Math.pow(size, 3);
        double rows = Math.pow(shape.bandlimit() + 1, 2);
        double tables = frequencies * (rows + 40) + 9 * rows * rows;
        double tiles = TILE * (6 * frequencies + rows * (size * size / 4 + 3 * size));
        double threads = Runtime.getRuntime().availableProcessors();
        Checks.fitsHeap(
                "Expanding boxes of " + set.box() + " at size " + shape.size() + " and bandlimit " + shape.bandlimit(),
                (long) (Float.BYTES * (tables + threads * (tiles + 6 * Math.pow(set.box(), 3)))));
    }

    /** Returns a signal that was estimated from the observations, in the ball basis and the input's units. */
    public BallSignal restore(BallSignal signal) {
        return whitening.undo(signal, states.meanScale());
    }

    /** Returns the deviation of the noise in a voxel of the working grid, were each frequency measured once. */
    public double sigma() {
        Frequencies frequencies = whitening.frequencies();
        double sum = frequencies.shells().stream()
                .mapToDouble(shell -> shell.count() * whitening.survey().noise()[shell.index()])
                .sum();
        return states.meanScale() * Math.sqrt(sum / frequencies.count());
    }

    /** Returns a particle's {@link Samples#fingerprint()}. */
    public long fingerprint(int index) {
        return states.fingerprint(index);
    }

    /** Returns these particles as observations in the whitened basis, where σ = 1. */
    public ObservationModel model(int[] indices) {
        int rows = whitening.basis().rows();
        return new FilteredModel(
                new PlainModel(new StoredSource(coefficients, rows, indices), 1),
                new StoredSource(weights, rows, whitening.survey().sharesWeights() ? new int[indices.length] : indices),
                filters);
    }

    /** Releases the particles that were sent to a cluster. */
    @Override
    public void close() {
        coefficients.release();
        weights.release();
    }
}

package org.fastmra.so2.internal.auto;

import java.util.ArrayList;
import java.util.List;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.mixture.Family;
import org.fastmra.data.internal.mixture.Labels;
import org.fastmra.data.internal.mixture.Mixing;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.internal.Shift;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.model.PlainModel;
import org.fastmra.so2.internal.posterior.Quadratures;
import org.hipparchus.complex.Complex;

/** Observations over SO(2) as classes need them. */
public record CircleFamily(Run run, PlainModel model) implements Family<Complex[]> {
    /** Observations are small, so many can be searched. */
    private static final int SAMPLE = 1 << 17;

    /** A step of EM is short in heavy noise, and costs no more than the labels do. */
    private static final int STEPS = 3;

    private static final int MOST_ROUNDS = 6;

    /** The measured noise has settled when it falls by less than this share. */
    private static final double SETTLED = 0.03;

    /** What differs between classes passes for noise at first. So a σ that is not given is measured again within them. */
    public static Labels sort(Run run, Observations<CircleSignal> data, int classes) {
        PlainModel model = PlainModel.unchecked(run, data);
        List<String> warnings = new ArrayList<>();
        Labels labels = Mixing.sort(new CircleFamily(run, model), classes, SAMPLE, warnings::add);
        for (int round = 1; data.sigma().isEmpty() && round < MOST_ROUNDS; round++) {
            double within = withinClasses(run, model, labels);
            if (!(within > 0 && within < (1 - SETTLED) * model.sigma())) {
                break;
            }
            model = model.withSigma(within);
            warnings.clear();
            labels = Mixing.sort(new CircleFamily(run, model), classes, SAMPLE, warnings::add);
        }
        warnings.forEach(run::warn);
        return labels;
    }

    private static double withinClasses(Run run, PlainModel model, Labels labels) {
        return Math.sqrt(labels.drawn(0).stream()
                        .mapToDouble(members -> members.length
                                * model.select(run, members).measured().variance())
                        .sum()
                / (double) model.count());
    }

    @Override
    public int count() {
        return Math.toIntExact(model.count());
    }

    @Override
    public CircleFamily select(int[] indices) {
        return new CircleFamily(run, model.select(run, indices));
    }

    @Override
    public Complex[] search() {
        return model.spectrumOf(new Auto().fit(run, model, false).signal());
    }

    @Override
    public Complex[] improve(Complex[] signal) {
        Complex[] next = signal;
        for (int step = 0; step < STEPS; step++) {
            next = model.maximise(model.expect(
                    run, "refining", next, Quadratures.resolving(next, model.sigma()), 1, model.bandlimit()));
        }
        return next;
    }

    @Override
    public double[] evidences(Complex[] signal) {
        return model.evidences(run, signal, Quadratures.resolving(signal, model.sigma()));
    }

    @Override
    public double similarity(Complex[] first, Complex[] second) {
        double moving = Spectra.movingPower(first) + Spectra.movingPower(second);
        return 1 - Shift.squaredDistance(Spectra.with(first, 0, second[0]), second) / moving;
    }
}

package org.fastmra.cli.internal.compare;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastmra.Feedback;
import org.fastmra.cli.internal.command.BasisOptions;
import org.fastmra.cli.internal.command.Findings;
import org.fastmra.cli.internal.command.Operand;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.internal.Checks;
import org.fastmra.metrics.Alignment;
import org.fastmra.metrics.Fsc;
import org.fastmra.metrics.internal.CommonGrid;
import org.fastmra.metrics.internal.Superposition;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;

/**
 * An estimate and a reference, each a map or coefficients, brought to one grid and one basis, and aligned.
 *
 * @param ceiling the FSC of the reference's own expansion with the reference
 */
record Match(BallBasis basis, Superposition fit, Volume reference, Fsc fsc, Fsc ceiling) {
    static Match of(Operand estimate, Operand reference, BasisOptions options, boolean withShift) {
        Optional<Volume> estimateMap = map(estimate);
        Optional<Volume> referenceMap = map(reference);
        // Coefficients do not say which grid they came from, and a simulation's is the paper's.
        int size = options.sizeOr(estimateMap
                .map(map -> Math.min(map.size(), referenceMap.orElse(map).size()))
                .orElse(BasisOptions.PAPER_SIZE));
        Optional<Volume> second = referenceMap.map(map -> map.resize(size));
        Optional<Volume> first = estimateMap.map(map -> CommonGrid.inBoxOf(referenceMap.orElse(map), map, size));
        boolean estimateKnowsBetter = estimateMap.isPresent()
                && referenceMap.isPresent()
                && CommonGrid.overrules(estimateMap.get(), referenceMap.get());
        Optional<Volume> frame = (estimateKnowsBetter ? Stream.of(first) : Stream.of(second, first))
                .flatMap(Optional::stream)
                .filter(Volume::hasVoxelSize)
                .findFirst();
        BallBasis basis = basis(size, frame, List.of(estimate, reference), options);

        BallSignal truth = second.map(basis::expand).orElseGet(() -> reference.in(basis));
        BallSignal signal = first.map(basis::expand).orElseGet(() -> estimate.in(basis));
        noteScale(signal, truth, first.isPresent() == second.isPresent());
        Alignment alignment = Alignment.of(signal, truth);
        Volume best = basis.synthesize(truth);
        Volume target = second.map(map -> CommonGrid.placed(map, best)).orElse(best);
        // A map is moved as voxels, since it may hold detail that the basis does not.
        Optional<Volume> voxels = first.map(map -> CommonGrid.placed(map, best));
        Superposition fit = withShift
                ? Superposition.search(voxels.orElseGet(() -> basis.synthesize(signal)), target, basis)
                : Superposition.of(
                        alignment,
                        voxels.map(map -> map.rotate(alignment.rotation()))
                                .orElseGet(() -> basis.synthesize(alignment.aligned())));
        return new Match(basis, fit, target, Fsc.of(fit.aligned(), target), Fsc.of(best, target));
    }

    private static Optional<Volume> map(Operand operand) {
        return operand instanceof Operand.Map map ? Optional.of(map.volume()) : Optional.empty();
    }

    /** The shape of the first that is coefficients sets the basis. */
    private static BallBasis basis(int size, Optional<Volume> frame, List<Operand> operands, BasisOptions options) {
        List<BallSignal> signals = operands.stream()
                .filter(Operand.Ball.class::isInstance)
                .map(operand -> ((Operand.Ball) operand).signal())
                .toList();
        int bandlimit = signals.isEmpty()
                ? options.bandlimitOr(BasisOptions.PAPER_BANDLIMIT)
                : options.bandlimitOr(signals.get(0).bandlimit());
        int radial = signals.isEmpty()
                ? options.radialOr(BasisOptions.PAPER_RADIAL)
                : options.radialOr(signals.get(0).radialCount());
        List<String> shapes = signals.stream()
                .map(signal -> Findings.shape(signal.bandlimit(), signal.radialCount()))
                .distinct()
                .toList();
        if (shapes.size() > 1) {
            Feedback.current()
                    .warn("The estimate has " + shapes.get(0) + " and the reference " + shapes.get(1)
                            + "; they are compared with " + Findings.shape(bandlimit, radial) + ".");
        }
        return frame.map(like -> BallBasis.of(like, bandlimit, radial))
                .orElseGet(() -> BallBasis.of(size, bandlimit, radial));
    }

    /** Degree 0 needs no alignment, so a factor there means other units or another grid, not a poor estimate. */
    private static void noteScale(BallSignal estimate, BallSignal reference, boolean sameForm) {
        double[] first = estimate.band(0)[0];
        double[] second = reference.band(0)[0];
        double product = 0;
        for (int q = 0; q < first.length; q++) {
            product += first[q] * second[q];
        }
        double factor = product / reference.energy(0);
        boolean proportional = product * product > 0.98 * estimate.energy(0) * reference.energy(0);
        if (proportional && Math.abs(factor - 1) > 0.04) {
            Feedback.current()
                    .warn("The estimate's spherical average is " + Checks.brief(factor) + " times the reference's, and"
                            + " the error counts that factor; the FSC does not."
                            + (sameForm ? "" : " If the coefficients were made with another --size, give it."));
        }
    }
}

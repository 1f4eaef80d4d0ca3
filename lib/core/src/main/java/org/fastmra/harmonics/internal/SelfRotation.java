package org.fastmra.harmonics.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fastmra.harmonics.Rotation;

/** Reads the symmetries that a noisy signal may have from the peaks of its self-rotation function. */
public final class SelfRotation {
    private static final double LEAST_CORRELATION = 0.55;

    private SelfRotation() {}

    /** Returns groups that the signal nearly has: a rising chain from its highest peaks, and the largest cyclic one. */
    public static List<PointGroup> groups(Bands bands) {
        List<Rotation> peaks = peaks(bands);
        List<PointGroup> groups = new ArrayList<>();
        PointGroup chain = PointGroup.TRIVIAL;
        for (Rotation peak : peaks) {
            Optional<PointGroup> larger = chain.contains(peak) ? Optional.empty() : chain.extended(peak, peaks);
            if (larger.isPresent()) {
                chain = larger.get();
                groups.add(chain);
            }
        }
        peaks.stream()
                .filter(peak -> !PointGroup.TRIVIAL.contains(peak))
                .flatMap(peak -> PointGroup.TRIVIAL.extended(peak, peaks).stream())
                .max(Comparator.comparingInt(PointGroup::order))
                .filter(cyclic ->
                        groups.stream().noneMatch(group -> group.symbol().equals(cyclic.symbol())))
                .ifPresent(groups::add);
        return groups;
    }

    /** Returns the turns that nearly leave a signal as it is, beyond its symmetry: one of each coset, the nearest first. */
    public static List<Rotation> nearSymmetries(Bands bands, PointGroup symmetry) {
        List<Rotation> turns = new ArrayList<>();
        for (Rotation peak : peaks(bands)) {
            if (!symmetry.contains(peak)
                    && turns.stream()
                            .noneMatch(turn -> symmetry.contains(turn.inverse().times(peak)))) {
                turns.add(peak);
            }
        }
        return turns;
    }

    private static List<Rotation> peaks(Bands bands) {
        // Low degrees are nearly symmetric in any molecule, and make peaks broad.
        Bands sharpened = bands.scaled(Math::sqrt);
        return BestRotation.peaks(sharpened, sharpened, LEAST_CORRELATION);
    }
}

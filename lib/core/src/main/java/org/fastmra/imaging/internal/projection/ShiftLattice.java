package org.fastmra.imaging.internal.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.fastmra.imaging.internal.Shift;

/** Shifts in boxes on a hexagonal lattice, each with the logarithm of its prior probability. */
record ShiftLattice(List<Shift> shifts, double[] logPriors) {
    static final ShiftLattice NONE = new ShiftLattice(List.of(Shift.NONE), new double[1]);

    /** Lays the lattice at random, so that its errors cancel between steps. It has one point at least. */
    static ShiftLattice of(double step, ShiftPrior prior, Random random) {
        double angle = 2 * Math.PI * random.nextDouble();
        Shift along = new Shift(step * Math.cos(angle), step * Math.sin(angle), 0);
        Shift across = new Shift(step * Math.cos(angle + Math.PI / 3), step * Math.sin(angle + Math.PI / 3), 0);
        Shift origin = along.times(random.nextDouble()).plus(across.times(random.nextDouble()));
        // Moving a lattice that is coarser than the prior would only blur.
        origin = Math.min(prior.spread(), prior.reach() / 2) < step / 2 ? Shift.NONE : origin;
        int reach = (int) (1.2 * prior.reach() / step) + 2;
        List<Shift> shifts = new ArrayList<>();
        for (int i = -reach; i <= reach; i++) {
            for (int j = -reach; j <= reach; j++) {
                Shift shift = origin.plus(along.times(i)).plus(across.times(j));
                if (shift.length() <= prior.reach()) {
                    shifts.add(shift);
                }
            }
        }
        double total = Math.log(shifts.stream()
                .mapToDouble(shift -> Math.exp(prior.logDensity(shift)))
                .sum());
        return new ShiftLattice(
                shifts,
                shifts.stream()
                        .mapToDouble(shift -> prior.logDensity(shift) - total)
                        .toArray());
    }

    int count() {
        return shifts.size();
    }
}

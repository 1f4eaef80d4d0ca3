package org.fastmra.so3.internal.halves;

import java.util.List;
import java.util.OptionalDouble;
import org.fastmra.data.Observations;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.ObservationModel;

/** Observations whose half sets are given. */
public final class GivenHalves extends BallData {
    private final List<Observations<BallSignal>> halves;

    public GivenHalves(ObservationModel whole, ObservationModel first, ObservationModel second) {
        super(whole, OptionalDouble.of(whole.sigma()));
        halves = List.of(BallData.of(first), BallData.of(second));
    }

    @Override
    public List<Observations<BallSignal>> halves() {
        return halves;
    }
}

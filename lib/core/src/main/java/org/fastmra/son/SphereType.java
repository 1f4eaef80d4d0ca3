package org.fastmra.son;

import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.harmonics.internal.Representation;
import org.fastmra.so3.internal.model.SignalType;
import org.fastmra.so3.internal.posterior.RandomRotations;
import org.fastmra.son.internal.PlaneRepresentation;

/** What the estimators need of one SO(n). */
record SphereType(Group group) implements SignalType<SphereSignal> {
    @Override
    public Representation representation() {
        return new PlaneRepresentation(group);
    }

    RandomRotations rotations(int count) {
        return new RandomRotations(representation(), count);
    }

    @Override
    public Bands bands(SphereSignal signal) {
        if (signal.dimension() != group.dimension()) {
            throw new IllegalArgumentException("The signal is in " + signal.dimension()
                    + " dimensions, but the group is " + group + "; use SoN.of(" + signal.dimension() + ").");
        }
        return signal.bands();
    }

    @Override
    public SphereSignal signal(Bands bands) {
        return new SphereSignal(bands);
    }
}

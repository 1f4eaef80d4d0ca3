package org.fastmra.so3.internal.model;

import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Representation;
import org.fastmra.harmonics.internal.WignerRepresentation;

/** A group's public class of signals, which are {@link Bands} inside. A value, since the cache digests it. */
public interface SignalType<S> {
    Representation representation();

    Bands bands(S signal);

    S signal(Bands bands);

    /** That of SO(3). */
    record Ball() implements SignalType<BallSignal> {
        @Override
        public Representation representation() {
            return new WignerRepresentation();
        }

        @Override
        public Bands bands(BallSignal signal) {
            return Bands.of(signal);
        }

        @Override
        public BallSignal signal(Bands bands) {
            return bands.signal();
        }
    }
}

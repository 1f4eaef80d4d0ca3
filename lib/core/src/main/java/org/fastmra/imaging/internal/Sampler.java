package org.fastmra.imaging.internal;

import java.util.function.DoubleConsumer;
import org.fastmra.particles.internal.Particle;

/** Reads particles of one kind into Fourier space, one at a time and on one thread. */
interface Sampler {
    /** Reads a particle, and tells {@code pixelSize} what its header says, if anything. */
    Samples read(Particle particle, DoubleConsumer pixelSize) throws Unusable;

    /** A particle that is left out, while the others go on. The message is the reason. */
    final class Unusable extends Exception {
        static final String NOT_FINITE = "NaN or infinite values";
        static final String BLANK = "blank";

        Unusable(String reason) {
            super(reason, null, false, false);
        }
    }
}

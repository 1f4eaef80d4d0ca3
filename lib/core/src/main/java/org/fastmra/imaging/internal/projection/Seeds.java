package org.fastmra.imaging.internal.projection;

import java.util.Random;
import java.util.SplittableRandom;

/** Independent streams of one seed. {@link Random} itself gives nearly the same first values for nearby seeds. */
final class Seeds {
    private Seeds() {}

    static Random random(long seed, long stream) {
        return new Random(new SplittableRandom(new SplittableRandom(seed).nextLong() + stream).nextLong());
    }
}

package org.fastmra.data.internal;

import java.io.Serializable;
import java.nio.FloatBuffer;

/**
 * The numbers of a source that has no seed or shared file to make them from, and too many to travel with every pass.
 * The source holds {@link LocalBlocks} in a field of this type. An engine that sends it away puts blocks of its own in
 * their place, which are fetched as they are read.
 */
public interface Blocks extends Serializable {
    /** Returns a block that other threads read too: use only its absolute gets, and do not keep it. */
    FloatBuffer get(int index);

    /** Returns text that differs whenever the numbers do, and is the same in every process. */
    String fingerprint();
}

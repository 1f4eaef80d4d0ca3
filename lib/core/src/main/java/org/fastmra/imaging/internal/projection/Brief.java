package org.fastmra.imaging.internal.projection;

import java.util.Optional;
import org.fastmra.imaging.internal.sorting.Limits;
import org.fastmra.volume.Volume;

/**
 * What a user has asked of a first model.
 *
 * @param symmetry the symbol of the group to impose, which may be C1; or none, to let the images choose
 * @param reference a map on the working grid to start from
 */
public record Brief(int classes, Limits limits, Optional<String> symmetry, Optional<Volume> reference, long seed) {
    /** Returns the same for half set 1 or 2, which starts from random maps of its own. */
    public Brief ofHalf(int half, Optional<String> group) {
        return new Brief(
                classes, limits, group, reference, Seeds.random(seed, -1 - half).nextLong());
    }
}

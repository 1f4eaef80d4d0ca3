package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.fastmra.io.internal.VolumeStack;

/**
 * Where one subtomogram is stored, and what its STAR file says of it.
 *
 * @param name what messages and STAR files call it
 * @param stack opens its file, in which it is volume {@code index}
 * @param shift RELION's origin shift (x, y, z) in voxels: the molecule's centre lies at minus this
 * @param half 1 or 2, or 0 if it has no half set
 * @param ctf finds its CTF volume; a stated tilt range makes that needless
 * @param premultiplied whether it was multiplied by its CTF, whose volume then holds the square
 */
record Particle(
        String name,
        Path file,
        Supplier<VolumeStack> stack,
        int index,
        double[] shift,
        int half,
        Optional<Supplier<Path>> ctf,
        boolean premultiplied) {

    /** Returns a centred particle of which nothing more is known. */
    static Particle plain(String name, Path file, Supplier<VolumeStack> stack, int index) {
        return new Particle(name, file, stack, index, new double[3], 0, Optional.empty(), false);
    }
}

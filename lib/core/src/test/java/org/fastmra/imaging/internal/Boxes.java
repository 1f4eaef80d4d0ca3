package org.fastmra.imaging.internal;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.fastmra.harmonics.Rotation;
import org.fastmra.particles.internal.Offset;
import org.fastmra.particles.internal.Particle;
import org.fastmra.particles.internal.TiltSeries;

/** Particles that are in no file, for the tests of what comes after reading. */
public final class Boxes {
    private Boxes() {}

    public static Particle particle(String tomogram, Rotation toTomogram) {
        TiltSeries series = new TiltSeries(tomogram, 300, 2.7, 0.1, 1, 0, List.of());
        return new Particle(
                "made up",
                Path.of("nowhere"),
                new Particle.TiltStack(series, new BitSet(), Particle.CtfState.RAW),
                new Offset(new double[3], new double[3]),
                toTomogram,
                0,
                tomogram,
                Optional.empty());
    }

    public static Samples samples(Samples.Part part) {
        return new Samples(particle("", Rotation.identity()), List.of(part), List.of(), 1, 0);
    }
}

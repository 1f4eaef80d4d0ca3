package org.fastmra.cli.internal.estimate;

import java.nio.file.Path;
import java.util.Optional;
import org.fastmra.cli.internal.command.UsageException;
import org.fastmra.cli.internal.command.VoxelSizeOption;
import org.fastmra.tomo.Particles;
import org.fastmra.tomo.Projections;
import org.fastmra.tomo.Subtomograms;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say how subtomograms were imaged. */
final class SubtomogramOptions {
    @Option(
            names = "--tilt-range",
            paramLabel = "MIN,MAX",
            converter = TiltRange.Converter.class,
            description = "For subtomograms: the tilts in degrees, about y (default: from the CTF volumes, or found in"
                    + " the power spectrum).")
    @Nullable
    TiltRange tilts;

    @Option(
            names = "--tomograms",
            paramLabel = "FILE.star",
            description =
                    "For tilt stacks: a tomograms file or an optimisation set with their geometry (default: the input's own,"
                            + " or one that lies beside it).")
    @Nullable
    Path tomograms;

    record TiltRange(double min, double max) {
        static final class Converter implements ITypeConverter<TiltRange> {
            private static final String DEGREES = "[-+]?\\d{1,9}(\\.\\d*)?";

            @Override
            public TiltRange convert(String text) {
                String[] ends = text.split(", ?", -1);
                if (ends.length != 2 || !ends[0].matches(DEGREES) || !ends[1].matches(DEGREES)) {
                    throw new TypeConversionException("it is " + text + "; give two angles in degrees, like -60,60.");
                }
                return new TiltRange(Double.parseDouble(ends[0]), Double.parseDouble(ends[1]));
            }
        }
    }

    /** Returns the name of one of these options that was given, if any was. */
    Optional<String> given() {
        return Optional.ofNullable(tilts != null ? "--tilt-range" : tomograms != null ? "--tomograms" : null);
    }

    /** Reads the particles, and applies the options that every command on them has. */
    Particles read(Path input, VoxelSizeOption voxelSize, @Nullable Integer size, boolean withHalves) {
        Particles found = tomograms == null ? Particles.read(input) : Particles.read(input, tomograms);
        if (found instanceof Projections && tilts != null) {
            throw new UsageException(
                    "--tilt-range is for subtomograms, and " + input + " holds single-particle images; leave it out.");
        }
        return UsageException.fromOptions(() -> {
            Particles particles = found;
            if (found instanceof Subtomograms subtomograms && tilts != null) {
                particles = subtomograms.tiltRange(tilts.min(), tilts.max());
            }
            particles = voxelSize.length == null ? particles : particles.pixelSize(voxelSize.length);
            particles = size == null ? particles : particles.size(size);
            return withHalves ? particles.withHalves() : particles;
        });
    }
}

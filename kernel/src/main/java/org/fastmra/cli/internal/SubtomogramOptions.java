package org.fastmra.cli.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of {@code estimate} that only subtomograms use. */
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
            names = "--poses",
            paramLabel = "FILE.star",
            description = "For subtomograms: write their STAR file with each particle's angles, for RELION.")
    @Nullable
    Path poses;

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

    /** Refuses these options for an input of another kind. */
    void checkUnused() {
        if (tilts != null || poses != null) {
            throw new UsageException((tilts != null ? "--tilt-range" : "--poses")
                    + " is for subtomograms, and this input holds coefficients or samples; leave it out.");
        }
    }
}

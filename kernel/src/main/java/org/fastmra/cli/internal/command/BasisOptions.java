package org.fastmra.cli.internal.command;

import java.util.Objects;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The grid and the basis that maps are expanded in. Each is the paper's unless it is given or the input implies it. */
public final class BasisOptions {
    public static final int PAPER_SIZE = 31;
    public static final int PAPER_BANDLIMIT = 12;
    public static final int PAPER_RADIAL = 30;

    @Option(
            names = "--size",
            paramLabel = "N",
            converter = Numbers.Size.class,
            description = "Voxels an axis (default: 31, or what the input implies).")
    @Nullable
    public Integer size;

    @Option(
            names = "--bandlimit",
            paramLabel = "L",
            converter = Numbers.Bandlimit.class,
            description = "The highest degree, up to 64 (default: 12, or the input's).")
    @Nullable
    public Integer bandlimit;

    @Option(
            names = "--radial",
            paramLabel = "R",
            converter = Numbers.Radial.class,
            description = "Radial functions, up to 256 (default: 30, or the input's).")
    @Nullable
    public Integer radial;

    public int sizeOr(int implied) {
        return Objects.requireNonNullElse(size, implied);
    }

    public int bandlimitOr(int implied) {
        return Objects.requireNonNullElse(bandlimit, implied);
    }

    public int radialOr(int implied) {
        return Objects.requireNonNullElse(radial, implied);
    }

    /** Returns the bandlimit for an input that has one, which the option can only lower. */
    public int bandlimitWithin(int stored) {
        return within("--bandlimit", bandlimitOr(stored), stored);
    }

    /** Returns the radial count for an input that has one, which the option can only lower. */
    public int radialWithin(int stored) {
        return within("--radial", radialOr(stored), stored);
    }

    private static int within(String option, int wanted, int stored) {
        if (wanted > stored) {
            throw new UsageException(option + " is " + wanted + ", but the input has only " + stored
                    + "; leave it out, or give a lower one.");
        }
        return wanted;
    }

    /** Returns a map on the grid that simulations use. */
    public Volume resized(Volume map) {
        return map.resize(sizeOr(PAPER_SIZE));
    }

    /** Returns the basis that simulations use, on the grid of a {@linkplain #resized resized} map. */
    public BallBasis basis(Volume resized) {
        return BallBasis.of(resized, bandlimitOr(PAPER_BANDLIMIT), radialOr(PAPER_RADIAL));
    }

    public void checkCircle() {
        if (size != null || radial != null) {
            throw new UsageException((size != null ? "--size" : "--radial")
                    + " is for SO(3), and this input is over SO(2); leave it out.");
        }
    }
}

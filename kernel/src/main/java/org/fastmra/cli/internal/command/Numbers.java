package org.fastmra.cli.internal.command;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fastmra.internal.Checks;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Numbers as a user types and reads them, the same in every locale. */
public final class Numbers {
    private static final String DECIMAL = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?";
    private static final Pattern RATIO = Pattern.compile(DECIMAL + "(/" + DECIMAL + ")?");
    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([,_]\\d{3})+");

    private Numbers() {}

    /** A finite number above zero, which may be a fraction. */
    public static final class Positive implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            if (!RATIO.matcher(text).matches()) {
                throw new TypeConversionException("'" + text + "' is not a number; write it like 0.02 or 1/50.");
            }
            String[] parts = text.split("/", -1);
            double value = Double.parseDouble(parts[0]) / (parts.length > 1 ? Double.parseDouble(parts[1]) : 1);
            if (!(value > 0) || Double.isInfinite(value)) {
                throw new TypeConversionException(
                        "it must be positive and finite, not " + text + "; use a value above 0.");
            }
            if (value < 1e-30 || value > 1e30) {
                throw new TypeConversionException(
                        text + " is beyond single precision; use a value from 1e-30 to 1e30.");
            }
            return value;
        }
    }

    /** The same, or zero. */
    public static final class NotNegative implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return text.matches("0+(\\.0*)?") ? 0 : new Positive().convert(text);
        }
    }

    /** A whole number within limits, written like 50000, 50,000, 50_000 or 5e4. */
    private static long whole(String text, long low, long high) {
        String plain = GROUPED.matcher(text).matches() ? text.replaceAll("[,_]", "") : text;
        if (plain.matches(DECIMAL)) {
            BigDecimal value = new BigDecimal(plain).stripTrailingZeros();
            // 50.000 is fifty thousand in much of the world, and is not taken for fifty.
            boolean integral = value.scale() <= 0 && !plain.matches("\\d+\\.\\d{3}");
            if (integral
                    && value.compareTo(BigDecimal.valueOf(low)) >= 0
                    && value.compareTo(BigDecimal.valueOf(high)) <= 0) {
                return value.longValueExact();
            }
        }
        String range = high == Long.MAX_VALUE ? "" : " from " + count(low) + " to " + count(high);
        throw new TypeConversionException("it is " + text + "; use a whole number" + range + ".");
    }

    abstract static class Range implements ITypeConverter<Integer> {
        private final int low;
        private final int high;

        Range(int low, int high) {
            this.low = low;
            this.high = high;
        }

        @Override
        public final Integer convert(String text) {
            return (int) whole(text, low, high);
        }
    }

    public static final class Count implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return whole(text, 1, 1_000_000_000_000L);
        }
    }

    public static final class Seed implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return whole(text, Long.MIN_VALUE, Long.MAX_VALUE);
        }
    }

    public static final class FromZero extends Range {
        FromZero() {
            super(0, 1_000_000_000);
        }
    }

    public static final class FromOne extends Range {
        FromOne() {
            super(1, 1_000_000_000);
        }
    }

    public static final class Threads extends Range {
        Threads() {
            super(1, 4096);
        }
    }

    public static final class Size extends Range {
        Size() {
            // The largest cube within the limit of 2^30 voxels.
            super(2, 1024);
        }
    }

    public static final class Bandlimit extends Range {
        Bandlimit() {
            super(1, Checks.MAX_BANDLIMIT);
        }
    }

    public static final class Radial extends Range {
        Radial() {
            super(1, Checks.MAX_RADIAL);
        }
    }

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** Writes a value below one half as the paper does, like 1/50. */
    public static String ratio(double value) {
        return value < 0.5 ? "1/" + Checks.brief(1 / value) : Checks.brief(value);
    }

    public static String join(String separator, double[] values) {
        return Arrays.stream(values).mapToObj(Checks::brief).collect(Collectors.joining(separator));
    }

    /** Writes a voxel size as "5.7 Å", or as "1 x 1 x 2 Å" if its sides differ. */
    public static String voxelSize(double[] sides) {
        boolean equal = Arrays.stream(sides).mapToObj(Checks::brief).distinct().count() == 1;
        return (equal ? Checks.brief(sides[0]) : join(" x ", sides)) + " Å";
    }

    public static String grid(Volume volume) {
        return Voxels.describe(volume.sizeX(), volume.sizeY(), volume.sizeZ()) + " voxels"
                + (volume.hasVoxelSize() ? " of " + voxelSize(volume.voxelSize()) : "");
    }
}

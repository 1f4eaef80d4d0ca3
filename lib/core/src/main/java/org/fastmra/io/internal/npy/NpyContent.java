package org.fastmra.io.internal.npy;

import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.Sections;

/** What an array most likely is, by its shape. A command that needs one kind may still read it as another. */
public enum NpyContent {
    CIRCLE_SIGNAL,
    CIRCLE_OBSERVATIONS,
    BALL_SIGNAL,
    BALL_OBSERVATIONS,
    VOLUME,
    VOLUME_STACK,
    OTHER;

    public static NpyContent of(NpyHeader header) {
        long[] shape = header.shape();
        if (header.rank() == 1) {
            return CIRCLE_SIGNAL;
        }
        if (header.complex()) {
            return header.rank() == 2 ? CIRCLE_OBSERVATIONS : OTHER;
        }
        return switch (header.rank()) {
            case 2 -> isBall(shape[0], shape[1]) ? BALL_SIGNAL : CIRCLE_OBSERVATIONS;
            case 3 -> isBall(shape[1], shape[2]) && isLong(shape) ? BALL_OBSERVATIONS : VOLUME;
            case 4 -> VOLUME_STACK;
            default -> OTHER;
        };
    }

    /** Returns a real 3-D array as sections, if it is one. */
    public static Optional<Sections> sections(NpyHeader header) {
        long[] shape = header.shape();
        if (header.complex() || header.rank() != 3 || Arrays.stream(shape).anyMatch(n -> n > Integer.MAX_VALUE)) {
            return Optional.empty();
        }
        return Optional.of(new Sections((int) shape[2], (int) shape[1], (int) shape[0], Sections.UNMARKED, false));
    }

    /** Returns whether the shape is (n, N, N) and no cube, as that of particle images is. */
    public static boolean mayBeImages(NpyHeader header) {
        return sections(header)
                .filter(sections -> sections.width() == sections.height() && sections.depth() != sections.width())
                .isPresent();
    }

    /** Returns whether the shape is (n, N, N), and too far from a cube to be a likely map. */
    public static boolean isLikelyImages(NpyHeader header) {
        return mayBeImages(header) && sections(header).orElseThrow().contentByShape() != Sections.Content.VOLUME;
    }

    /** Many a map has a side that is a square number, but few have one four times as long as another. */
    private static boolean isLong(long[] shape) {
        LongSummaryStatistics lengths = Arrays.stream(shape).summaryStatistics();
        return lengths.getMax() > 4 * lengths.getMin();
    }

    private static boolean isBall(long rows, long columns) {
        int bandlimit = bandlimit(rows);
        return bandlimit >= 1 && bandlimit <= Checks.MAX_BANDLIMIT && columns <= Checks.MAX_RADIAL;
    }

    /** Returns L if {@code rows} is (L + 1)², and otherwise −1. */
    static int bandlimit(long rows) {
        long root = Math.round(Math.sqrt((double) rows));
        return root * root == rows ? (int) root - 1 : -1;
    }

    public String describe(NpyHeader header) {
        String content = describe(header.shape());
        return mayBeImages(header)
                ? content + ", or " + sections(header).orElseThrow().describeImages()
                : content;
    }

    private String describe(long[] shape) {
        return switch (this) {
            case CIRCLE_SIGNAL -> "one SO(2) signal";
            case CIRCLE_OBSERVATIONS -> shape[0] + " SO(2) observations";
            case BALL_SIGNAL -> "one SO(3) signal" + basis(shape[0], shape[1]);
            case BALL_OBSERVATIONS -> shape[0] + " SO(3) observations" + basis(shape[1], shape[2]);
            case VOLUME ->
                isBall(shape[1], shape[2]) && shape[1] != shape[2]
                        ? "one volume, or " + BALL_OBSERVATIONS.describe(shape)
                        : "one volume";
            case VOLUME_STACK -> "a stack of " + shape[0] + " volumes";
            case OTHER -> "an array that fastmra has no use for";
        };
    }

    private static String basis(long rows, long columns) {
        return " of bandlimit " + bandlimit(rows) + " with " + columns + " radial functions";
    }

    /** Says where the payload's number {@code index} lies, for a message. */
    public String place(NpyHeader header, long index) {
        if (this == CIRCLE_OBSERVATIONS || this == BALL_OBSERVATIONS) {
            return inObservation(header.position(index, 0));
        }
        return "at index "
                + IntStream.range(0, header.rank())
                        .mapToObj(axis -> header.position(index, axis))
                        .toList();
    }

    static String inObservation(long index) {
        return "in observation " + index + " (counting from 0)";
    }
}

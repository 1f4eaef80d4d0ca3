package org.fastmra.io.internal.npy;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.fastmra.data.Observations;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.Payload;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.internal.model.CircleData;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.SignalType;

/** Takes an array as signals or observations of either group, if its shape allows. */
public final class NpyReader {
    private static final int MIN_SAMPLES = 3;
    private static final int MAX_SAMPLES = 1 << 16;

    private NpyReader() {}

    public static Observations<BallSignal> ballObservations(NpyHeader header) {
        long[] shape = ballShape(header, 3, "SO(3) observations are real, of shape (n, (L+1)^2, R)");
        return BallData.of(new NpySource(header, shape[0], (int) shape[1], (int) shape[2]), OptionalDouble.empty());
    }

    /** The same in any dimension. */
    public static <S> Observations<S> ballObservations(NpyHeader header, SignalType<S> type) {
        Group group = type.representation().group();
        long[] shape = header.shape();
        if (header.complex() || header.rank() != 3 || !group.fillsBands(shape[1]) || shape[2] > Checks.MAX_RADIAL) {
            throw header.wrongShape(
                    group + " observations are real, of shape (count, rows, R), with " + group.rowCounts()
                            + " rows and R up to " + Checks.MAX_RADIAL,
                    "save them in that form");
        }
        return BallData.of(
                type, new NpySource(header, shape[0], (int) shape[1], (int) shape[2]), OptionalDouble.empty());
    }

    public static BallSignal ballSignal(NpyHeader header) {
        long[] shape = ballShape(header, 2, "an SO(3) signal is real, of shape ((L+1)^2, R)");
        double[] values = values(header);
        double[][] rows = new double[(int) shape[0]][(int) shape[1]];
        long rowStride = header.stride(0);
        long columnStride = header.stride(1);
        for (int row = 0; row < rows.length; row++) {
            long start = row * rowStride;
            Arrays.setAll(rows[row], column -> values[(int) (start + column * columnStride)]);
        }
        return BallSignal.of(rows);
    }

    private static long[] ballShape(NpyHeader header, int rank, String form) {
        if (header.complex() || header.rank() != rank) {
            throw header.wrongShape(
                    form, header.complex() ? "use the coefficients of real harmonics" : "save it in that form");
        }
        long rows = header.shape()[rank - 2];
        int bandlimit = NpyContent.bandlimit(rows);
        if ((bandlimit < 0 || header.shape()[rank - 1] > Checks.MAX_RADIAL) && NpyContent.mayBeImages(header)) {
            throw header.wrongShape(
                    form + ", and this is probably "
                            + NpyContent.sections(header).orElseThrow().describeImages(),
                    "give coefficients, or volumes of shape (n, N, N, N)");
        }
        if (bandlimit < 0) {
            throw header.wrongShape(
                    form + ", and " + rows + " is not a square such as 169 for L = 12",
                    "check the order of the axes, and that it holds coefficients, not voxels");
        }
        checkBandlimit(header, bandlimit, rank == 2 ? 0 : 1);
        if (header.shape()[rank - 1] > Checks.MAX_RADIAL) {
            throw header.wrongShape("the limit is " + Checks.MAX_RADIAL + " radial functions", "keep fewer");
        }
        return header.shape();
    }

    public static Observations<CircleSignal> circleObservations(NpyHeader header) {
        if (header.rank() != 2) {
            throw header.wrongShape(
                    "SO(2) observations are complex (n, L+1) or real samples (n, N)", "save one observation a row");
        }
        return circleObservations(header, header.shape()[0]);
    }

    private static Observations<CircleSignal> circleObservations(NpyHeader header, long count) {
        int length = circleLength(header);
        return header.complex()
                ? CircleData.of(new NpySource(header, count, length, 2), OptionalDouble.empty())
                : CircleData.ofSamples(new NpySource(header, count, length, 1), OptionalDouble.empty());
    }

    public static CircleSignal circleSignal(NpyHeader header) {
        if (header.rank() != 1) {
            throw header.wrongShape(
                    "an SO(2) signal is complex (L+1,) or real samples (N,)", "save one row of that form");
        }
        int length = circleLength(header);
        double[] values = values(header);
        if (!header.complex()) {
            // Longer rows hold more frequencies than a signal can, and are cut as observations are.
            return length / 2 <= Checks.MAX_BANDLIMIT
                    ? CircleSignal.ofSamples(values)
                    : circleObservations(header, 1).get(0);
        }
        double[] real = new double[length];
        double[] imaginary = new double[length];
        Arrays.setAll(real, k -> values[2 * k]);
        Arrays.setAll(imaginary, k -> values[2 * k + 1]);
        return CircleSignal.of(real, imaginary);
    }

    private static int circleLength(NpyHeader header) {
        long length = header.shape()[header.rank() - 1];
        if (header.complex()) {
            checkBandlimit(header, length - 1, 1);
        } else if (length < MIN_SAMPLES || length > MAX_SAMPLES) {
            throw header.wrongShape(
                    "a signal on the circle has 3 to 65,536 samples", "put the samples along the last axis");
        }
        return (int) length;
    }

    private static void checkBandlimit(NpyHeader header, long bandlimit, int lowest) {
        if (bandlimit < lowest) {
            throw header.wrongShape("no rotation changes a signal of bandlimit 0", "give a bandlimit of 1 or more");
        }
        if (bandlimit > Checks.MAX_BANDLIMIT) {
            throw header.wrongShape(
                    "its bandlimit of " + bandlimit + " is beyond the limit of " + Checks.MAX_BANDLIMIT,
                    "check the order of the axes, or keep fewer degrees");
        }
    }

    /** Returns the numbers of a small array, in stored order and in full precision. */
    private static double[] values(NpyHeader header) {
        Payload payload = header.payload();
        double[] values = new double[(int) payload.count()];
        payload.scan((first, numbers, length) -> {
            for (int i = 0; i < length; i++) {
                double value = payload.type().get(numbers, i);
                if (!Payload.isUsable(value)) {
                    throw payload.unusable(value, NpyContent.OTHER.place(header, first + i));
                }
                values[(int) first + i] = value;
            }
        });
        return values;
    }
}

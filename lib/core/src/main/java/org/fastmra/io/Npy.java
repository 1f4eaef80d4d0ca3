package org.fastmra.io;

import java.nio.file.Path;
import org.fastmra.data.Observations;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.npy.NpyHeader;
import org.fastmra.io.internal.npy.NpyReader;
import org.fastmra.io.internal.npy.NpyWriter;
import org.fastmra.so2.CircleSignal;

/**
 * Signals and observations in NumPy's format; {@link Maps} has volumes. Versions 1 to 3 are read, with floats,
 * integers or complex values of either byte order, in C or Fortran order. Pickled objects are refused. Every fault
 * raises a {@link org.fastmra.FastmraException}, and a file that is written is replaced whole or not at all.
 */
public final class Npy {
    private Npy() {}

    /**
     * Opens SO(3) observations of shape (n, (L + 1)², R), with no stated noise level. The file may be of any size: it
     * is read in place by each pass, which refuses a value that is not finite, or a file that has changed since.
     */
    public static Observations<BallSignal> ballObservations(Path file) {
        return NpyReader.ballObservations(header(file));
    }

    /** The same for the file of this name. */
    public static Observations<BallSignal> ballObservations(String file) {
        return ballObservations(Path.of(file));
    }

    /**
     * Opens SO(2) observations, in place like {@link #ballObservations}: complex coefficients of shape (n, L + 1) with
     * E|ε|² = σ², or real samples of shape (n, N) with noise σ on each.
     */
    public static Observations<CircleSignal> circleObservations(Path file) {
        return NpyReader.circleObservations(header(file));
    }

    /** The same for the file of this name. */
    public static Observations<CircleSignal> circleObservations(String file) {
        return circleObservations(Path.of(file));
    }

    /** Reads an SO(3) signal of shape ((L + 1)², R). */
    public static BallSignal ballSignal(Path file) {
        return NpyReader.ballSignal(header(file));
    }

    /** The same for the file of this name. */
    public static BallSignal ballSignal(String file) {
        return ballSignal(Path.of(file));
    }

    /** Reads an SO(2) signal: complex coefficients of shape (L + 1,), or real samples of shape (N,). */
    public static CircleSignal circleSignal(Path file) {
        return NpyReader.circleSignal(header(file));
    }

    /** The same for the file of this name. */
    public static CircleSignal circleSignal(String file) {
        return circleSignal(Path.of(file));
    }

    /** Writes float64 of shape ((L + 1)², R). */
    public static void write(BallSignal signal, Path file) {
        NpyWriter.matrix(signal.coefficients(), file);
    }

    /** The same for the file of this name. */
    public static void write(BallSignal signal, String file) {
        write(signal, Path.of(file));
    }

    /** Writes complex128 of shape (L + 1,). */
    public static void write(CircleSignal signal, Path file) {
        NpyWriter.complexVector(signal.coefficients(), file);
    }

    /** The same for the file of this name. */
    public static void write(CircleSignal signal, String file) {
        write(signal, Path.of(file));
    }

    /**
     * Writes SO(3) observations as float32 of shape (n, (L + 1)², R), or the Fourier coefficients of SO(2) ones as
     * complex64 of shape (n, L + 1). It streams, on all cores. The format has no place for the noise level.
     */
    public static void write(Observations<?> data, Path file) {
        NpyWriter.observations(data, file, Runtime.getRuntime().availableProcessors());
    }

    /** The same for the file of this name. */
    public static void write(Observations<?> data, String file) {
        write(data, Path.of(file));
    }

    private static NpyHeader header(Path file) {
        return NpyHeader.read(InputFile.of(file));
    }
}

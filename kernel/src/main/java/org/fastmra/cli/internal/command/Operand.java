package org.fastmra.cli.internal.command;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.Optional;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.emdb.MapName;
import org.fastmra.io.internal.map.VolumeReader;
import org.fastmra.io.internal.npy.NpyContent;
import org.fastmra.io.internal.npy.NpyHeader;
import org.fastmra.io.internal.npy.NpyReader;
import org.fastmra.so2.CircleSignal;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;

/** One signal named on the command line, in whichever form its file has it. */
public sealed interface Operand {
    /** Voxels, made a cube. */
    record Map(Volume volume) implements Operand {}

    record Ball(BallSignal signal) implements Operand {}

    record Circle(CircleSignal signal) implements Operand {}

    /** Reads an operand, and refuses one that no rotation changes. */
    static Operand read(MapName name) {
        Operand operand = readEstimate(name);
        if (operand instanceof Ball ball) {
            refuseConstant(name, ball.signal().equals(ball.signal().upToDegree(0)));
        } else if (operand instanceof Circle circle) {
            double energy = circle.signal().energy();
            refuseConstant(name, energy - circle.signal().upToFrequency(0).energy() <= 1e-24 * energy);
        }
        return operand;
    }

    /** As {@link #read}, but coefficients may be zero above degree 0, as they are when an estimator finds nothing. */
    static Operand readEstimate(MapName name) {
        Optional<InputFile> file = name.file().filter(Files::exists).map(InputFile::of);
        file.ifPresent(VolumeReader::refuseLikelyStack);
        Optional<NpyHeader> array = file.filter(InputFile::isNpy).map(NpyHeader::read);
        int rank = array.map(NpyHeader::rank).orElse(3);
        if (array.isPresent() && holdsObservations(array.get())) {
            throw array.get().wrongShape("one signal or map is needed, not observations", "run estimate on them first");
        }
        if (rank == 1) {
            return new Circle(NpyReader.circleSignal(array.orElseThrow()));
        }
        if (rank == 2) {
            return new Ball(NpyReader.ballSignal(array.orElseThrow()));
        }
        Volume volume = name.load();
        refuseConstant(name, volume.min() == volume.max());
        return new Map(volume.toCube());
    }

    private static boolean holdsObservations(NpyHeader header) {
        NpyContent content = NpyContent.of(header);
        return content == NpyContent.BALL_OBSERVATIONS
                || (content == NpyContent.CIRCLE_OBSERVATIONS && header.complex());
    }

    private static void refuseConstant(MapName name, boolean constant) {
        if (constant) {
            throw new FastmraException(name.text()
                    + " is constant under every rotation, so there is nothing to align; use one with some structure.");
        }
    }

    /** Returns a signal with another bandlimit. The coefficients that it lacks are zero. */
    static CircleSignal cropped(CircleSignal signal, int bandlimit) {
        double[] real = new double[bandlimit + 1];
        double[] imaginary = new double[bandlimit + 1];
        for (int k = 0; k <= Math.min(bandlimit, signal.bandlimit()); k++) {
            real[k] = signal.real(k);
            imaginary[k] = signal.imaginary(k);
        }
        return CircleSignal.of(real, imaginary);
    }

    /** Reads an operand as coefficients in a basis, as for the start of EM. */
    static BallSignal readIn(BallBasis basis, MapName name) {
        Operand operand = read(name);
        if (operand instanceof Circle) {
            throw new FastmraException(
                    name.text() + " is a signal over SO(2), but one over SO(3) is needed; give a map or coefficients.");
        }
        BallSignal signal = operand.in(basis);
        if (operand instanceof Map map) {
            noteOtherBox(name, map.volume(), basis.synthesize(signal));
        }
        return signal;
    }

    private static void noteOtherBox(MapName name, Volume map, Volume grid) {
        double own = map.size() * map.voxelSize()[0];
        double box = grid.size() * grid.voxelSize()[0];
        if (map.hasVoxelSize() && grid.hasVoxelSize() && Math.abs(own / box - 1) > VoxelSizeOption.SAME) {
            Feedback.current()
                    .warn(name.text() + " is " + Checks.brief(own) + " Å across, but is scaled to fill the box of "
                            + Checks.brief(box) + " Å that the observations have.");
        }
    }

    /** Returns the coefficients of a map or a ball in a basis. Those that a ball lacks are zero. */
    default BallSignal in(BallBasis basis) {
        if (this instanceof Map map) {
            return basis.expand(map.volume().resize(basis.size()));
        }
        double[][] stored = ((Ball) this).signal().coefficients();
        double[][] rows = new double[(basis.bandlimit() + 1) * (basis.bandlimit() + 1)][];
        Arrays.setAll(rows, i -> Arrays.copyOf(i < stored.length ? stored[i] : new double[0], basis.radialCount()));
        return BallSignal.of(rows);
    }
}

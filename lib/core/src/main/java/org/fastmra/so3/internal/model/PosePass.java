package org.fastmra.so3.internal.model;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.stream.LongStream;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StatePass;
import org.fastmra.data.internal.StateTable;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so3.internal.posterior.Batch;
import org.fastmra.so3.internal.posterior.CrossMatrices;
import org.fastmra.so3.internal.posterior.LocalSearch;
import org.fastmra.so3.internal.posterior.PeakClimber;

/** Writes each observation's likeliest rotation as its state: three Euler angles and a probability. */
record PosePass(Bands signal, double sigma, LocalSearch search, int mostPeaks) implements StatePass {
    private static final int TILE = Simd.TILE;
    private static final int WIDTH = 4;

    List<Pose> poses(Run run, Source source) {
        StateTable angles = run.states("poses", source, this);
        return LongStream.range(0, angles.count())
                .mapToObj(i -> new Pose(
                        Rotation.ofEuler(angles.get(i, 0), angles.get(i, 1), angles.get(i, 2)), angles.get(i, 3)))
                .toList();
    }

    @Override
    public int length() {
        return 0;
    }

    @Override
    public int width() {
        return WIDTH;
    }

    /** Small, since there are no sums to hand over, and a few hundred particles then keep every thread busy. */
    @Override
    public int chunkSize() {
        return SHORT_CHUNK;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        int harmonics = (signal.bandlimit() + 1) * (signal.bandlimit() + 1);
        Rows tile = Rows.allocate((long) harmonics * signal.radial());
        Batch batch = new Batch(signal.group(), 1, signal.bandlimit());
        CrossMatrices cross = new CrossMatrices(signal, sigma);
        PeakClimber climber = new PeakClimber(signal.bandlimit(), search, mostPeaks);
        return (first, count, sums, rows) -> {
            DoubleBuffer angles = DoubleBuffer.wrap(rows);
            for (int done = 0; done < count; done += TILE) {
                int lanes = Math.min(TILE, count - done);
                reader.read(first + done, lanes, harmonics, tile);
                cross.fill(tile, 1, batch, 0);
                for (List<PeakClimber.Peak> peaks :
                        climber.find(batch.cross(0, 0)).subList(0, lanes)) {
                    Rotation pose = peaks.get(0).rotation();
                    double total = peaks.stream()
                            .mapToDouble(
                                    peak -> Math.exp(peak.score() - peaks.get(0).score()))
                            .sum();
                    angles.put(pose.alpha()).put(pose.beta()).put(pose.gamma()).put(1 / total);
                }
            }
        };
    }
}

package org.fastmra.so3.internal;

import java.util.ArrayList;
import java.util.List;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.simd.Simd;

/** Finds each observation's likeliest rotation. Its three Euler angles are sums that no other observation adds to. */
public record PosePass(double[][][] bands, double sigma, LocalSearch search, int observations) implements Pass {
    private static final int TILE = Simd.TILE;

    /** Every chunk carries all the sums of its pass, so long data sets take several. */
    private static final int PER_PASS = 16_384;

    public static List<Rotation> poses(Run run, Source source, double[][][] bands, double sigma) {
        LocalSearch search = LocalSearch.of(bands, sigma);
        return EStep.of(source, sigma) instanceof FilteredStep step
                ? poses(run, step.extended(), step.extend(bands), sigma, search)
                : poses(run, source, bands, sigma, search);
    }

    private static List<Rotation> poses(Run run, Source source, double[][][] bands, double sigma, LocalSearch search) {
        List<Rotation> poses = new ArrayList<>();
        for (long first = 0; first < source.count(); first += PER_PASS) {
            int count = (int) Math.min(PER_PASS, source.count() - first);
            run.share(count / (double) source.count());
            double[] means = run.mean("poses", source.slice(first, count), new PosePass(bands, sigma, search, count));
            for (int i = 0; i < 3 * count; i += 3) {
                poses.add(Rotation.ofEuler(count * means[i], count * means[i + 1], count * means[i + 2]));
            }
        }
        return List.copyOf(poses);
    }

    @Override
    public int length() {
        return 3 * observations;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        int rows = bands.length * bands.length;
        float[] tile = new float[rows * bands[0][0].length * TILE];
        Batch batch = new Batch(1, bands.length - 1);
        CrossMatrices cross = new CrossMatrices(bands, sigma);
        PeakClimber climber = new PeakClimber(bands.length - 1, search);
        return (first, count, sums) -> {
            for (int done = 0; done < count; done += TILE) {
                int lanes = Math.min(TILE, count - done);
                reader.read(first + done, lanes, rows, tile);
                cross.fill(tile, 1, batch, 0);
                List<List<PeakClimber.Peak>> peaks = climber.find(batch.cross);
                for (int lane = 0; lane < lanes; lane++) {
                    Rotation pose = peaks.get(lane).get(0).rotation();
                    int at = 3 * ((int) first + done + lane);
                    sums[at] = pose.alpha();
                    sums[at + 1] = pose.beta();
                    sums[at + 2] = pose.gamma();
                }
            }
        };
    }
}

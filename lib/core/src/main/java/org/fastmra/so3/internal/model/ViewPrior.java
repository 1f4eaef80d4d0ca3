package org.fastmra.so3.internal.model;

import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Directions;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.linalg.internal.Matrix;

/**
 * How often a molecule is seen from each side. Under a rotation g the view is g⁻¹z, so the log-density Σ c_l · Y_l(g⁻¹z)
 * is ⟨Y(z), D(g) c⟩. It joins a score as one more column, which is Y(z) in every observation and c in the signal.
 *
 * @param logDensity c, as one column
 */
public record ViewPrior(Bands logDensity) {
    public static final ViewPrior UNIFORM = new ViewPrior(Bands.spherical(Matrix.zeros(1, 1)));

    private static final double[] BEAM = {0, 0, 1};

    /** Views are smoothed over about 20°, so that no particle vouches for its own. */
    private static final int BANDLIMIT = 8;

    private static final double SMOOTHING = 0.05;

    /** No view is taken as rarer than this share of the mean, so that one that was missed can still be found. */
    private static final double FLOOR = 0.05;

    /** Each harmonic of n even views has a variance of 1 / 4πn. Views count as uneven at so many times that. */
    private static final double UNEVEN = 4;

    private static final int POINTS = 1000;

    /** Returns the direction in the molecule along which the stored z axis runs. */
    static double[] view(Rotation pose) {
        return pose.inverse().apply(BEAM);
    }

    /** Learns the prior from poses, which tell a view only up to the molecule's symmetry. */
    public static ViewPrior learn(List<Rotation> poses, PointGroup symmetry) {
        Matrix each = Directions.harmonics(
                BANDLIMIT, poses.stream().map(ViewPrior::view).toList());
        Bands density = symmetry.average(Bands.ofRows(mean(each, Matrix.of(each.rows(), 1, (i, j) -> 1))));
        Bands smooth = density.scaled(l -> Math.exp(-SMOOTHING * l * (l + 1)));
        double chance = IntStream.rangeClosed(1, BANDLIMIT)
                .mapToDouble(l -> (2 * l + 1) * Math.exp(-2 * SMOOTHING * l * (l + 1)))
                .sum();
        if (smooth.anisotropicEnergy() * 4 * Math.PI * poses.size() < UNEVEN * chance) {
            return UNIFORM;
        }
        Matrix grid = Directions.harmonics(BANDLIMIT, Directions.even(POINTS));
        Matrix values = grid.times(smooth.rows()).times(4 * Math.PI);
        Matrix logs = Matrix.of(POINTS, 1, (i, j) -> Math.log((1 - FLOOR) * Math.max(0, values.get(i, 0)) + FLOOR));
        return new ViewPrior(symmetry.average(Bands.ofRows(mean(grid, logs).times(4 * Math.PI))));
    }

    private static Matrix mean(Matrix harmonics, Matrix values) {
        return harmonics.transposedTimes(values).times(1.0 / values.rows());
    }

    private boolean isUniform() {
        return logDensity.bandlimit() == 0;
    }

    Bands extend(Bands signal, double sigma) {
        return isUniform()
                ? signal
                : signal.beside(logDensity.resized(signal.bandlimit()).times(sigma * sigma));
    }

    Source extend(Source observations) {
        return isUniform()
                ? observations
                : new SideBySide(observations, new Beam(observations.rows(), observations.count()));
    }

    /** Y(z) for each of so many observations. */
    private record Beam(int rows, long count) implements Source {
        @Override
        public int columns() {
            return 1;
        }

        @Override
        public String fingerprint() {
            return "the beam";
        }

        @Override
        public Reader open() {
            double[] harmonics = Directions.harmonics(Group.SO3.bandlimit(rows()), List.of(BEAM))
                    .row(0);
            return (first, lanes, wanted, tile) -> {
                for (int row = 0; row < wanted; row++) {
                    tile.from(row).fill(1, (float) harmonics[row]);
                }
                tile.clearLanes(wanted, lanes);
            };
        }
    }
}

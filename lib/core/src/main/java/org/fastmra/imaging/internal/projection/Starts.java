package org.fastmra.imaging.internal.projection;

import java.util.Random;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.FineGrid;
import org.fastmra.imaging.internal.FineTransform;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Hartley;
import org.fastmra.imaging.internal.sorting.Extent;
import org.fastmra.volume.Volume;

/** Maps for a search to start from, with the images' units and sign of contrast. */
record Starts(Level level, Outline outline) {
    /** In cycles across the box: the standard deviation of a random map's spectrum. */
    private static final double LUMPS = 2;

    /** A random map fills this share of the ball's radius. */
    private static final double FILL = 0.7;

    /** Classes that start from one map differ by this share of its density. Equal ones would stay equal. */
    private static final double DIFFERENCE = 0.3;

    /** A start has the images' energy below this many cycles across the box. */
    private static final double MATCHED = 4;

    private static final int VIEWS = 64;

    /** Returns a lumpy ball. */
    float[] random(Random random) {
        return matched(lumpy(Ascent.ball(level.size(), FILL * level.radius()), 1, random));
    }

    float[] at(Volume map) {
        return matched(map.resize(level.size()).scale(Extent.sign(map)).values());
    }

    /** Returns the map with some parts stronger, and others weaker. */
    float[] near(Volume map, Random random) {
        return lumpy(at(map), DIFFERENCE, random);
    }

    /** Multiplies a map by a smooth random field that is not negative, has a mean near 1 and varies by so much. */
    private float[] lumpy(float[] map, double deviation, Random random) {
        Hartley transform = new Hartley(level.size(), 3);
        float[] field = new float[map.length];
        double power = 0;
        for (int cell = 0; cell < field.length; cell++) {
            field[cell] = (float) (random.nextGaussian() * Math.exp(-Math.pow(transform.radius(cell) / LUMPS, 2) / 2));
            power += field[cell] * field[cell] / field.length;
        }
        transform.apply(field);
        for (int i = 0; i < field.length; i++) {
            field[i] = map[i] * (float) Math.max(0, 1 + deviation * field[i] / Math.sqrt(power));
        }
        return field;
    }

    /** Scales a map of positive density, in place. */
    private float[] matched(float[] map) {
        Band band = new Band(Math.min(MATCHED, outline.limit()));
        FineGrid grid = new FineTransform(level.size(), band.limit()).load(map);
        float[] slice = new float[2 * band.count()];
        double energy = Double.MIN_NORMAL;
        for (Rotation view : Rotation.random(VIEWS, 1)) {
            grid.slice(band.frequencies(), band.count(), view.matrix(), slice, 0);
            for (Frequencies.Shell shell : band.shells()) {
                double weight = outline.weights()[shell.index()] / shell.count() / VIEWS;
                for (int k = shell.first(); k < shell.end(); k++) {
                    energy += weight * (slice[k] * slice[k] + slice[band.count() + k] * slice[band.count() + k]);
                }
            }
        }
        // Pure noise has no energy to match.
        float factor = (float) (outline.sign() * Math.sqrt(Math.max(1, outline.energy(band)) / energy));
        for (int i = 0; i < map.length; i++) {
            map[i] *= factor;
        }
        return map;
    }
}

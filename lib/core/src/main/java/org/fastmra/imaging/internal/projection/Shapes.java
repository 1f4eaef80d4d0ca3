package org.fastmra.imaging.internal.projection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.GroupAxes;
import org.fastmra.harmonics.internal.NamedGroups;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.harmonics.internal.SelfRotation;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.sorting.Extent;
import org.fastmra.so3.internal.halves.Significance;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/** Asks images that a model has not seen whether it has a shape at all, and which symmetry. */
final class Shapes {
    private static final int BANDLIMIT = 12;

    /** Nats per image. An error of a few percent in the noise's spectrum lets a map of noise gain a tenth of this. */
    private static final double LEAST_GAIN = 0.3;

    /** A symmetry may cost this share of the shape's gain, as its axes and its centre are still rough. */
    private static final double ALLOWANCE = 0.02;

    /** One that misses by less than this share may only need a step of EM, to settle on its axes. */
    private static final double WORTH_A_TRIAL = 0.1;

    /** A map from so few images is rough enough for a false symmetry to improve it. */
    private static final int LEAST_JUDGES = 40;

    /** An imposed symmetry that costs this share of the shape's gain is not the molecule's. */
    private static final double MISFIT = 0.25;

    private final Mixture model;
    private final Level level;
    private final Images heldOut;
    private final long seed;
    private final Run run;
    private final BallBasis basis;
    private final Cubes cubes;
    private final double free;
    private final double gain;

    /** Centres each map, and measures what the maps gain over their spherical averages. */
    Shapes(Mixture found, Level level, Images heldOut, long seed, Run run) {
        this.level = level;
        this.heldOut = heldOut;
        this.seed = seed;
        this.run = run;
        int size = found.size();
        basis = BallBasis.of(size, Math.min(BANDLIMIT, size / 2), size / 2);
        cubes = new Cubes(size);
        model = centred(found);
        free = logLikelihood(model);
        gain = free
                - logLikelihood(
                        model.withMaps(model.maps().stream().map(this::sphere).toList()));
    }

    /** Moves each map to its centroid, unless the images' shifts could not follow it there. */
    private static Mixture centred(Mixture found) {
        List<float[]> maps = new ArrayList<>();
        double furthest = 0;
        for (float[] map : found.maps()) {
            Volume cube = Voxels.adopt(found.size(), map);
            Shift centroid = Extent.centroid(cube);
            double distance = centroid.length() / found.size();
            boolean follows = 2 * distance < found.shifts().reach();
            maps.add(follows ? centroid.times(-1).apply(cube).values() : map);
            furthest = Math.max(furthest, follows ? distance : 0);
        }
        double spread = Math.hypot(found.shifts().spread(), furthest / Math.sqrt(3));
        return new Mixture(
                found.size(),
                maps,
                found.shares(),
                new ShiftPrior(spread, found.shifts().reach()));
    }

    /** Returns the spherical average about the centroid. */
    private float[] sphere(float[] map) {
        Volume cube = Voxels.adopt(model.size(), map);
        Shift centroid = Extent.centroid(cube);
        return centroid.apply(Cubes.sphere(centroid.times(-1).apply(cube))).values();
    }

    private Bands bands(float[] map) {
        return Bands.of(basis.expand(Voxels.adopt(model.size(), map)));
    }

    private double logLikelihood(Mixture candidate) {
        return GridPass.run("testing the shape", candidate, level, heldOut, seed, run)
                .logLikelihood();
    }

    /** Returns whether the maps explain the images better than spheres do, by more than chance. */
    boolean hasShape() {
        return gain > Math.max(LEAST_GAIN, Significance.NATS / heldOut.count());
    }

    /** Returns the symmetry of a class: the largest of those that its map suggests which explains the images as well. */
    String symmetry(int kind, Images training) {
        PointGroup chosen = PointGroup.TRIVIAL;
        double best = free;
        double stake = gain * model.shares()[kind];
        List<PointGroup> groups = hasShape() && heldOut.count() >= LEAST_JUDGES
                ? SelfRotation.groups(bands(model.maps().get(kind)))
                : List.of();
        for (PointGroup group : groups) {
            double bar = best + (group.order() > chosen.order() ? -ALLOWANCE : ALLOWANCE) * stake;
            List<float[]> maps = new ArrayList<>(model.maps());
            maps.set(kind, cubes.averaged(maps.get(kind), group.elements()));
            double found = logLikelihood(model.withMaps(maps));
            if (found < bar && found > bar - WORTH_A_TRIAL * stake) {
                found = logLikelihood(refined(kind, group.symbol(), training));
            }
            if (found > bar) {
                chosen = group;
                best = Math.max(best, found);
            }
        }
        return chosen.symbol();
    }

    private Mixture refined(int kind, String symbol, Images training) {
        List<String> symmetries = new ArrayList<>(Collections.nCopies(model.classes(), "C1"));
        symmetries.set(kind, symbol);
        return Refinement.of(model, level.radius())
                .with(upright(symmetries), symmetries)
                .settled(1, training, level, seed, run)
                .model();
    }

    /** Returns the model with each class symmetric about RELION's axes. */
    Mixture upright(List<String> symmetries) {
        List<float[]> maps = new ArrayList<>();
        for (int kind = 0; kind < model.classes(); kind++) {
            float[] map = model.maps().get(kind);
            List<Rotation> group = NamedGroups.inRelion(symmetries.get(kind));
            if (group.size() > 1) {
                Rotation turn = GroupAxes.upright(bands(map), symmetries.get(kind));
                map = cubes.averaged(
                        map, group.stream().map(element -> element.times(turn)).toList());
            }
            maps.add(map);
        }
        return model.withMaps(maps);
    }

    /** Returns whether another model explains the images far worse than the free one does. */
    boolean contradicts(Mixture other) {
        return hasShape() && logLikelihood(other) < free - MISFIT * gain;
    }
}

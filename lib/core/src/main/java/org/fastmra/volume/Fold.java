package org.fastmra.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.fastmra.harmonics.Rotation;

/**
 * Invents a protein: a chain of domains, each a twisted bundle of α-helices, packed against one another and against
 * their symmetric copies. Positions are in Å from the centre.
 */
final class Fold {
    /** No residue should lie further out than this. */
    static final double RADIUS = 40;

    private static final double HELIX_RADIUS = 2.3;
    private static final double RISE = 1.5;
    private static final double TURN = Math.toRadians(100);
    private static final double HELIX_SPACING = 10;
    private static final double CLASH = 7;
    private static final double CONTACT = 9.5;
    private static final int PLACEMENTS = 150;

    /** Helices and residues a helix in each domain, from the core outwards. */
    private static final int[][] DOMAINS = {{7, 19}, {4, 15}, {2, 27}, {5, 11}, {3, 13}, {3, 9}};

    private final List<Rotation> group;
    private final SplittableRandom random;
    private final List<double[]> residues = new ArrayList<>();

    private Fold(List<Rotation> group, long seed) {
        this.group = group;
        this.random = new SplittableRandom(seed);
    }

    /** Returns the positions of all residues of all symmetric copies. */
    static List<double[]> grow(List<Rotation> group, long seed) {
        Fold fold = new Fold(group, seed);
        // More copies leave room for fewer and smaller domains in each.
        int order = group.size();
        int first = order == 1 ? 0 : order <= 8 ? 1 : order <= 16 ? 4 : 5;
        int count = order == 1 ? DOMAINS.length : order <= 3 ? 4 : order <= 6 ? 2 : 1;
        for (int domain = first; domain < first + count; domain++) {
            fold.pack(fold.bundle(DOMAINS[domain][0], DOMAINS[domain][1]));
        }
        return fold.residues;
    }

    /** Returns antiparallel helices round the z axis, joined by loops. Like real bundles, it twists to the left. */
    private List<double[]> bundle(int helices, int length) {
        int ring = helices == 7 ? 6 : helices;
        double ringRadius = HELIX_SPACING / (2 * Math.sin(Math.PI / ring));
        double twist = -random.nextDouble(0.025, 0.04) * HELIX_SPACING / Math.max(ringRadius, 7);
        List<double[]> chain = new ArrayList<>();
        for (int helix = 0; helix < helices; helix++) {
            double radius = helix < ring ? ringRadius : 0;
            int count = length + random.nextInt(-2, 4);
            double slide = random.nextDouble(-3, 3);
            for (int i = 0; i < count; i++) {
                double z = (helix % 2 == 0 ? 1 : -1) * RISE * (i - 0.5 * count) + slide;
                double azimuth = 2 * Math.PI * helix / ring + twist * z;
                double phase = TURN * z / RISE + helix;
                double[] residue = {
                    radius * Math.cos(azimuth) + HELIX_RADIUS * Math.cos(phase),
                    radius * Math.sin(azimuth) + HELIX_RADIUS * Math.sin(phase),
                    z
                };
                if (i == 0 && helix > 0) {
                    addLoop(chain, residue);
                }
                chain.add(residue);
            }
        }
        return chain;
    }

    /** Continues the chain to {@code end} by an arch that bulges away from the bundle. */
    private static void addLoop(List<double[]> chain, double[] end) {
        double[] start = chain.get(chain.size() - 1);
        int steps = 5;
        for (int step = 1; step < steps; step++) {
            double t = (double) step / steps;
            double[] residue = new double[3];
            for (int axis = 0; axis < 3; axis++) {
                residue[axis] = (1 - t) * start[axis] + t * end[axis];
            }
            residue[2] += Math.copySign(2.5, end[2]) * Math.sin(Math.PI * t);
            chain.add(residue);
        }
    }

    /** Adds the domain and its copies in the best of some random placements. */
    private void pack(List<double[]> domain) {
        List<double[]> best = List.of();
        double lowest = Double.POSITIVE_INFINITY;
        for (Rotation turn : Rotation.random(PLACEMENTS, random.nextLong())) {
            double[] centre = Rotation.random(1, random.nextLong())
                    .get(0)
                    .apply(new double[] {0, 0, random.nextDouble(0.25, 0.8) * RADIUS});
            List<double[]> copies = new ArrayList<>();
            for (Rotation symmetry : group) {
                for (double[] residue : domain) {
                    double[] p = turn.apply(residue);
                    copies.add(symmetry.apply(new double[] {p[0] + centre[0], p[1] + centre[1], p[2] + centre[2]}));
                }
            }
            double strain = strain(copies.subList(0, domain.size()), copies.subList(domain.size(), copies.size()));
            if (strain < lowest) {
                lowest = strain;
                best = copies;
            }
        }
        residues.addAll(best);
    }

    /** Penalises clashes, straying from the ball, floating free, and missing the slice that figures show. */
    private double strain(List<double[]> domain, List<double[]> copies) {
        double strain = 0;
        int contacts = 0;
        int inCentralSlice = 0;
        for (double[] residue : domain) {
            double gap = Math.sqrt(Math.min(nearest(residue, residues), nearest(residue, copies)));
            double overlap = Math.max(0, CLASH - gap);
            double outside = Math.max(0, Math.sqrt(squaredDistance(residue, new double[3])) - RADIUS);
            strain += overlap * overlap + 4 * outside * outside;
            contacts += gap < CONTACT ? 1 : 0;
            inCentralSlice += Math.abs(residue[2]) < 3 ? 1 : 0;
        }
        return strain - 8 * Math.min(contacts, 16) - 12 * Math.min(inCentralSlice, 8);
    }

    private static double nearest(double[] point, List<double[]> others) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] other : others) {
            least = Math.min(least, squaredDistance(point, other));
        }
        return least;
    }

    private static double squaredDistance(double[] a, double[] b) {
        double x = a[0] - b[0];
        double y = a[1] - b[1];
        double z = a[2] - b[2];
        return x * x + y * y + z * z;
    }
}

package org.fastmra.harmonics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.linalg.internal.Eigen;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.linalg.internal.Polar;

/** A finite group of rotations, in some orientation. Its first element is the identity. */
public record PointGroup(List<Rotation> elements) {
    public static final PointGroup TRIVIAL = new PointGroup(List.of(Rotation.identity()));

    /** Rotations this close, in radians, count as the same element. It keeps up to 20-fold axes apart. */
    static final double TOLERANCE = 0.15;

    /** Returns "Cn", "Dn", "T", "O" or "I" about RELION's axes. */
    public static PointGroup inRelion(String symbol) {
        return new PointGroup(NamedGroups.inRelion(symbol));
    }

    /** Returns the group that this one and a generator make, if all its elements are near rotations of the pool. */
    Optional<PointGroup> extended(Rotation generator, List<Rotation> pool) {
        List<Rotation> members = new ArrayList<>(elements);
        members.add(generator);
        for (int i = 1; i < members.size(); i++) {
            for (int j = 0; j <= 2 * i + 1; j++) {
                Rotation other = members.get(j / 2);
                Rotation product = j % 2 == 0 ? members.get(i).times(other) : other.times(members.get(i));
                if (nearest(members, product).angleTo(product) > TOLERANCE) {
                    Rotation found = nearest(pool, product);
                    if (found.angleTo(product) > TOLERANCE || members.contains(found)) {
                        return Optional.empty();
                    }
                    members.add(found);
                }
            }
        }
        return Optional.of(new PointGroup(members).exact());
    }

    boolean contains(Rotation rotation) {
        return nearest(elements, rotation).angleTo(rotation) < TOLERANCE;
    }

    /** Returns the group of a molecule that has been turned. */
    public PointGroup turned(Rotation turn) {
        return new PointGroup(elements.stream()
                .map(element -> turn.times(element).times(turn.inverse()))
                .toList());
    }

    public int order() {
        return elements.size();
    }

    /** Returns, for each degree, orthonormal rows that span the combinations of orders that the group leaves alone. */
    public List<Matrix> invariants(int bandlimit) {
        Bands projectors = projectors(bandlimit);
        return IntStream.rangeClosed(0, bandlimit)
                .mapToObj(projectors::band)
                .map(Eigen::of)
                .map(eigen -> eigen.vectors().rows(0, eigen.countAbove(0.5)))
                .toList();
    }

    /** Returns a signal's average over the group. */
    public Bands average(Bands signal) {
        return order() == 1 ? signal : projectors(signal.bandlimit()).times(signal);
    }

    Bands projectors(int bandlimit) {
        return elements.stream()
                .map(element -> Wigner.matrices(bandlimit, element))
                .reduce((sum, next) -> sum.plus(1, next))
                .orElseThrow()
                .times(1.0 / order());
    }

    /** Returns the Schoenflies symbol, such as C7, D2 or O. */
    public String symbol() {
        double smallest = elements.stream()
                .skip(1)
                .mapToDouble(elements.get(0)::angleTo)
                .min()
                .orElse(2 * Math.PI);
        long fold = Math.round(2 * Math.PI / smallest);
        if (order() == fold || order() == 2 * fold) {
            return (order() == fold ? "C" : "D") + fold;
        }
        return fold == 3 ? "T" : fold == 4 ? "O" : "I";
    }

    /** Kazhdan's averaging, g ← mean over h of (gh) h⁻¹, squares the error of the group law at each round. */
    private PointGroup exact() {
        List<Rotation> members = elements;
        for (int round = 0; round < 4; round++) {
            List<Rotation> rough = members;
            members = rough.stream().map(g -> averaged(g, rough)).toList();
        }
        return new PointGroup(members);
    }

    private static Rotation averaged(Rotation g, List<Rotation> members) {
        Matrix sum = Matrix.zeros(3, 3);
        for (Rotation h : members) {
            sum = sum.plus(
                    Matrix.of(nearest(members, g.times(h)).times(h.inverse()).matrix()));
        }
        return Rotation.ofMatrix(Polar.factor(sum).toArray());
    }

    private static Rotation nearest(List<Rotation> rotations, Rotation target) {
        Rotation nearest = rotations.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (Rotation rotation : rotations) {
            double angle = rotation.angleTo(target);
            if (angle < least) {
                least = angle;
                nearest = rotation;
            }
        }
        return nearest;
    }
}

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

    public int order() {
        return elements.size();
    }

    /** Returns, for each degree, orthonormal rows that span the combinations of orders that the group leaves alone. */
    public List<Matrix> invariants(int bandlimit) {
        Bands sum = Wigner.matrices(bandlimit, Rotation.identity());
        for (Rotation element : elements.subList(1, order())) {
            sum = sum.plus(1, Wigner.matrices(bandlimit, element));
        }
        return IntStream.rangeClosed(0, bandlimit)
                .mapToObj(sum::band)
                .map(Eigen::of)
                .map(eigen -> eigen.vectors().rows(0, eigen.countAbove(order() / 2.0)))
                .toList();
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

package org.fastmra.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fastmra.harmonics.Rotation;

/** The rotation groups of molecules, with the main axis along z and a two-fold axis along x. */
final class NamedGroups {
    private static final int MAX_FOLD = 24;

    private NamedGroups() {}

    /** Returns the rotations of "Cn", "Dn", "T" or "O", in either letter case. */
    static List<Rotation> named(String symmetry) {
        String name = symmetry.strip().toUpperCase(Locale.ROOT);
        if (name.equals("T") || name.equals("O")) {
            return generatedBy(turn(0, 0, 1, name.equals("T") ? 2 : 4), turn(1, 1, 1, 3));
        }
        int fold = name.matches("[CD][0-9]{1,2}") ? Integer.parseInt(name.substring(1)) : 0;
        if (fold < 1 || fold > MAX_FOLD) {
            throw new IllegalArgumentException("The symmetry is \"" + symmetry + "\"; use C1 to C" + MAX_FOLD
                    + ", D1 to D" + MAX_FOLD + ", T or O.");
        }
        return generatedBy(turn(0, 0, 1, fold), turn(1, 0, 0, name.startsWith("D") ? 2 : 1));
    }

    private static Rotation turn(double x, double y, double z, int fold) {
        return Rotation.aboutAxis(x, y, z, 2 * Math.PI / fold);
    }

    private static List<Rotation> generatedBy(Rotation... generators) {
        List<Rotation> group = new ArrayList<>(List.of(Rotation.identity()));
        for (int i = 0; i < group.size(); i++) {
            for (Rotation generator : generators) {
                Rotation product = generator.times(group.get(i));
                if (group.stream().allMatch(member -> member.angleTo(product) > 1e-3)) {
                    group.add(product);
                }
            }
        }
        return group;
    }
}

package org.fastmra.harmonics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fastmra.harmonics.Rotation;

/** The rotation groups of molecules, by their Schoenflies symbols in either letter case. */
public final class NamedGroups {
    private static final int MAX_FOLD = 24;

    private NamedGroups() {}

    /** Returns "Cn", "Dn", "T" or "O", with the main axis along z and a two-fold axis along x. */
    public static List<Rotation> named(String symmetry) {
        String name = symbol(symmetry);
        if (name.equals("T") || name.equals("O")) {
            return generatedBy(turn(0, 0, 1, name.equals("T") ? 2 : 4), turn(1, 1, 1, 3));
        }
        return axial(symmetry, MAX_FOLD, "T or O");
    }

    /** Returns "Cn", "Dn", "T", "O" or "I" about RELION's axes, which differ from those of {@link #named} only for T. */
    public static List<Rotation> inRelion(String symmetry) {
        return switch (symbol(symmetry)) {
            case "T" -> generatedBy(turn(0, 0, 1, 3), turn(0, Math.sqrt(2), 1, 2));
            case "O" -> named("O");
            case "I", "I2" -> generatedBy(turn(0, 0, 1, 2), turn(1, 1, 1, 3), turn(1, 0, (1 + Math.sqrt(5)) / 2, 5));
            default -> axial(symmetry, 99, "T, O or I");
        };
    }

    public static String symbol(String symmetry) {
        return symmetry.strip().toUpperCase(Locale.ROOT);
    }

    private static List<Rotation> axial(String symmetry, int maxFold, String others) {
        String name = symbol(symmetry);
        int fold = name.matches("[CD][0-9]{1,2}") ? Integer.parseInt(name.substring(1)) : 0;
        if (fold < 1 || fold > maxFold) {
            throw new IllegalArgumentException("The symmetry is \"" + symmetry + "\"; use C1 to C" + maxFold
                    + ", D1 to D" + maxFold + ", " + others + ".");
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

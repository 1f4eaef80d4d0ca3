package org.fastmra.particles.internal;

import static org.fastmra.particles.internal.ParticleTable.GROUP;
import static org.fastmra.particles.internal.PoseFile.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;

/** A cryoSPARC table of particles, as the RELION 3.1 tables that say the same. */
final class CryoSparc {
    private static final String PATH = "blob/path";
    private static final String INDEX = "blob/idx";
    private static final String SIGN = "blob/sign";
    private static final String SHAPE = "blob/shape";
    private static final String PIXEL = "blob/psize_A";
    private static final String EXPOSURE_GROUP = "ctf/exp_group_id";
    private static final String DEFOCUS = "ctf/df1_A";
    private static final String MICROGRAPH = "location/micrograph_path";
    private static final String REFINED = "alignments3D/";

    /** An ab initio job has a pose for each class. */
    private static final String FIRST_CLASS = "alignments_class_0/";

    private static final String SECOND_CLASS = "alignments_class_1/pose";

    private static final double DEGREES = 180 / Math.PI;

    /** A field, and the column that is so many times it. */
    private record Copy(String field, String label, double factor) {}

    private static final List<Copy> OF_OPTICS = List.of(
            new Copy("ctf/accel_kv", "rlnVoltage", 1),
            new Copy("ctf/cs_mm", "rlnSphericalAberration", 1),
            new Copy("ctf/amp_contrast", "rlnAmplitudeContrast", 1),
            new Copy(PIXEL, "rlnImagePixelSize", 1));

    private static final List<Copy> OF_PARTICLES = List.of(
            new Copy(DEFOCUS, "rlnDefocusU", 1),
            new Copy("ctf/df2_A", "rlnDefocusV", 1),
            new Copy("ctf/df_angle_rad", "rlnDefocusAngle", DEGREES),
            new Copy("ctf/phase_shift_rad", "rlnPhaseShift", DEGREES),
            new Copy("ctf/bfactor", "rlnCtfBfactor", 1));

    private final CsFields fields;

    private CryoSparc(CsFields fields) {
        this.fields = fields;
    }

    static boolean isTable(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".cs");
    }

    static ParticleSet read(Path file) {
        Set<String> wanted = new HashSet<>(List.of(PATH, INDEX, SIGN, SHAPE, EXPOSURE_GROUP, MICROGRAPH, SECOND_CLASS));
        Stream.concat(OF_OPTICS.stream(), OF_PARTICLES.stream()).forEach(copy -> wanted.add(copy.field()));
        for (String part : List.of("pose", "shift", "psize_A", "split")) {
            wanted.addAll(List.of(REFINED + part, FIRST_CLASS + part));
        }
        CsFields fields = new CsFields(file, wanted);
        return StarParticles.of(new ParticleTable(file, new CryoSparc(fields).star()), fields.files());
    }

    private Star star() {
        StarTable names = StarTable.of("particles", fields.count()).with(ParticleTable.IMAGE, this::name);
        // The first row of each group, by all that a group's particles share.
        Map<List<Double>, Integer> numbers = new HashMap<>();
        List<Integer> firstRows = new ArrayList<>();
        StarTable rows = names.with(
                GROUP,
                row -> Integer.toString(numbers.computeIfAbsent(optics(row), shared -> {
                    firstRows.add(row);
                    return firstRows.size();
                })));
        if (fields.has(MICROGRAPH)) {
            rows = rows.with("rlnMicrographName", row -> path(row, MICROGRAPH));
        }
        for (Copy copy : OF_PARTICLES) {
            if (fields.has(copy.field())) {
                rows = rows.with(copy.label(), row -> format(copy.factor() * fields.number(row, copy.field())));
            }
        }
        // RELION's images are light on dark, which cryoSPARC marks with -1. A negative CTF says the opposite.
        if (fields.has(DEFOCUS) && fields.has(SIGN)) {
            rows = rows.with("rlnCtfScalefactor", row -> fields.number(row, SIGN) > 0 ? "-1" : "1");
        }
        if (fields.has(REFINED + "pose")) {
            rows = posed(rows, REFINED);
        } else if (fields.has(FIRST_CLASS + "pose") && !fields.has(SECOND_CLASS)) {
            rows = posed(rows, FIRST_CLASS);
        }
        return Star.of(opticsTable(firstRows), rows);
    }

    private String name(int row) {
        String path = path(row, PATH);
        return PoseFile.imageName((long) fields.number(row, INDEX) + 1, path);
    }

    /** An export puts a mark before paths that start from its own folder. */
    private String path(int row, String field) {
        String path = fields.text(row, field);
        return path.startsWith(">") ? path.substring(1) : path;
    }

    private List<Double> optics(int row) {
        return Stream.concat(
                        Stream.of(EXPOSURE_GROUP, SHAPE), OF_OPTICS.stream().map(Copy::field))
                .filter(fields::has)
                .map(field -> fields.number(row, field))
                .toList();
    }

    private StarTable opticsTable(List<Integer> firstRows) {
        StarTable optics = StarTable.of("optics", firstRows.size())
                .with(GROUP, group -> Integer.toString(group + 1))
                .with("rlnOpticsGroupName", group -> "opticsGroup" + (group + 1));
        if (!fields.has(DEFOCUS)) {
            optics = PoseFile.withUsualMicroscope(optics);
        }
        for (Copy copy : OF_OPTICS) {
            if (fields.has(copy.field())
                    || (fields.has(DEFOCUS) && !copy.field().equals(PIXEL))) {
                optics = optics.with(copy.label(), group -> format(fields.number(firstRows.get(group), copy.field())));
            }
        }
        if (fields.has(SHAPE)) {
            optics = optics.with(
                    ParticleTable.BOX, group -> Long.toString((long) fields.number(firstRows.get(group), SHAPE)));
        }
        return optics.with("rlnImageDimensionality", group -> "2");
    }

    /** A pose is the rotation vector of RELION's Rz(rot) Ry(tilt) Rz(psi). A shift counts the pixels of its own job. */
    private StarTable posed(StarTable rows, String group) {
        List<Rotation> turns = IntStream.range(0, fields.count())
                .mapToObj(row -> rotation(row, group + "pose"))
                .toList();
        StarTable posed = rows.with(
                        "rlnAngleRot", row -> PoseFile.degrees(turns.get(row).alpha()))
                .with("rlnAngleTilt", row -> PoseFile.degrees(turns.get(row).beta()))
                .with("rlnAnglePsi", row -> PoseFile.degrees(turns.get(row).gamma()));
        if (fields.has(group + "shift")) {
            posed = posed.with("rlnOriginXAngst", row -> format(shift(row, group, 0)))
                    .with("rlnOriginYAngst", row -> format(shift(row, group, 1)));
        }
        String split = group + "split";
        boolean isSplit =
                fields.has(split) && IntStream.range(0, fields.count()).anyMatch(row -> fields.number(row, split) > 0);
        return isSplit
                ? posed.with(ParticleTable.HALF, row -> Long.toString((long) fields.number(row, split) + 1))
                : posed;
    }

    private double shift(int row, String group, int axis) {
        double own = fields.has(group + "psize_A") ? fields.number(row, group + "psize_A") : 0;
        return fields.number(row, group + "shift", axis) * (own > 0 ? own : fields.number(row, PIXEL));
    }

    private Rotation rotation(int row, String field) {
        double x = fields.number(row, field, 0);
        double y = fields.number(row, field, 1);
        double z = fields.number(row, field, 2);
        double angle = Math.sqrt(x * x + y * y + z * z);
        return angle == 0 ? Rotation.identity() : Rotation.aboutAxis(x, y, z, angle);
    }
}

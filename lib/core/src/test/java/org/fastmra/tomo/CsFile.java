package org.fastmra.tomo;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.imaging.internal.Beads;
import org.fastmra.imaging.internal.Beads.View;

/** cryoSPARC tables of the beads, made byte by byte. Every third image is dark on light. */
final class CsFile {
    static final List<View> VIEWS = Beads.views(120, 2).stream()
            .map(v -> new View(
                    v.rot(), v.tilt(), v.psi(), v.x(), v.y(), v.u(), v.v(), v.angle(), v.phase(), 1, v.bFactor()))
            .toList();

    private static final IntPredicate IS_DARK = row -> row % 3 == 0;

    private record Field(String descr, BiConsumer<ByteBuffer, Integer> writer) {}

    private final List<Field> fields = new ArrayList<>();

    /** Starts with uids that no double can tell apart. */
    CsFile() {
        fields.add(new Field("'uid', '<u8'", (bytes, row) -> bytes.putLong(Long.MIN_VALUE + row)));
    }

    static void stack(Path file) {
        Beads.stack(
                file,
                IntStream.range(0, VIEWS.size())
                        .mapToObj(row ->
                                Beads.image(Beads.Optics.USUAL, VIEWS.get(row), ctf -> IS_DARK.test(row) ? -ctf : ctf))
                        .toList());
    }

    CsFile blob(String path) {
        byte[] padded = ByteBuffer.allocate(40)
                .put(path.getBytes(StandardCharsets.UTF_8))
                .array();
        fields.add(new Field("'blob/path', '|S40'", (bytes, row) -> bytes.put(padded)));
        fields.add(new Field("'blob/idx', '<u4'", ByteBuffer::putInt));
        fields.add(new Field(
                "'blob/shape', '<u4', (2,)", (bytes, row) -> bytes.putInt(32).putInt(32)));
        return floats("blob/psize_A", row -> of(6)).floats("blob/sign", row -> of(IS_DARK.test(row) ? 1 : -1));
    }

    CsFile ctf() {
        fields.add(new Field("'ctf/exp_group_id', '<u4'", (bytes, row) -> bytes.putInt(row % 2 * 23)));
        return floats("ctf/accel_kv", row -> of(300))
                .floats("ctf/cs_mm", row -> of(2.7))
                .floats("ctf/amp_contrast", row -> of(0.1))
                .floats("ctf/df1_A", row -> of(VIEWS.get(row).u()))
                .floats("ctf/df2_A", row -> of(VIEWS.get(row).v()))
                .floats(
                        "ctf/df_angle_rad",
                        row -> of(Math.toRadians(VIEWS.get(row).angle())))
                .floats(
                        "ctf/phase_shift_rad",
                        row -> of(Math.toRadians(VIEWS.get(row).phase())))
                .floats("ctf/bfactor", row -> of(VIEWS.get(row).bFactor()));
    }

    /** Adds poses from a job that had binned the images by two. */
    CsFile poses(String group) {
        fields.add(new Field("'" + group + "/split', '<u4'", (bytes, row) -> bytes.putInt(row / 60)));
        return floats(group + "/pose", row -> rotationVector(VIEWS.get(row)))
                .floats(
                        group + "/shift",
                        row -> of(VIEWS.get(row).x() / 12, VIEWS.get(row).y() / 12))
                .floats(group + "/psize_A", row -> of(12));
    }

    private static double[] rotationVector(View view) {
        double[] x = view.toMolecule(of(1, 0, 0));
        double[] y = view.toMolecule(of(0, 1, 0));
        double[] z = view.toMolecule(of(0, 0, 1));
        double angle = Math.acos((x[0] + y[1] + z[2] - 1) / 2);
        double factor = angle / (2 * Math.sin(angle));
        return of(factor * (y[2] - z[1]), factor * (z[0] - x[2]), factor * (x[1] - y[0]));
    }

    static double[] of(double... values) {
        return values;
    }

    CsFile floats(String name, IntFunction<double[]> values) {
        int items = values.apply(0).length;
        fields.add(new Field("'" + name + "', '<f4'" + (items > 1 ? ", (" + items + ",)" : ""), (bytes, row) -> {
            for (double value : values.apply(row)) {
                bytes.putFloat((float) value);
            }
        }));
        return this;
    }

    Path write(Path file) {
        return write(file, IntStream.range(0, VIEWS.size()).toArray());
    }

    Path write(Path file, int[] rows) {
        String header = fields.stream()
                        .map(field -> "(" + field.descr() + ")")
                        .collect(Collectors.joining(", ", "{'descr': [", "]"))
                + ", 'fortran_order': False, 'shape': (" + rows.length + ",), }\n";
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length());
        bytes.put(header.getBytes(StandardCharsets.ISO_8859_1));
        IntStream.of(rows).forEach(row -> fields.forEach(field -> field.writer().accept(bytes, row)));
        byte[] content = new byte[bytes.position()];
        bytes.get(0, content);
        return Beads.save(file, content);
    }
}

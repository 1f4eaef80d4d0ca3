package org.fastmra.io.internal.map;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.NumberType;
import org.fastmra.io.internal.Payload;
import org.fastmra.io.internal.Sections;
import org.fastmra.volume.internal.Voxels;

/** Reads the header of an MRC or CCP4 file. */
final class MrcHeader {
    // Byte offsets of the fields, from the MRC2014 specification.
    static final int NX = 0;
    static final int MODE = 12;
    static final int NSTART = 16;
    static final int MX = 28;
    static final int CELL = 40;
    static final int ANGLES = 52;
    static final int MAPC = 64;
    static final int DMIN = 76;
    static final int ISPG = 88;
    static final int NSYMBT = 92;
    static final int NVERSION = 108;
    static final int IMOD_STAMP = 152;
    static final int ORIGIN = 196;
    static final int MAP_WORD = 208;
    static final int MACHINE_STAMP = 212;
    static final int RMS = 216;
    static final int NLABL = 220;
    static final int LABELS = 224;

    static final int SPACE_GROUP_IMAGES = 0;
    static final int SPACE_GROUP_VOLUME = 1;
    static final int SPACE_GROUP_STACK = 401;
    static final String OWN_LABEL = "Written by fastmra";

    private static final int IMOD = 1146047817;

    private final InputFile file;
    private final ByteBuffer fields;
    private final List<String> quirks = new ArrayList<>();
    private final int[] stored;
    private final int[] axes;
    private final Payload payload;
    private final Sections sections;
    private final Optional<double[]> voxelSize;
    private final OptionalDouble pixelSize;

    private MrcHeader(InputFile file, ByteBuffer fields) {
        this.file = file;
        this.fields = fields;
        this.stored = integers(NX);
        NumberType type = numberType();
        this.axes = readAxes();
        this.payload = locate(type);
        double[] spacing = spacing();
        boolean spaced = Math.abs(spacing[axes[2]] / spacing[axes[0]] - 1) < 0.01;
        this.sections = new Sections(stored[0], stored[1], stored[2], markedVolumes(), spaced);
        this.voxelSize = readVoxelSize(spacing);
        this.pixelSize = isLength(spacing[axes[0]]) ? OptionalDouble.of(spacing[axes[0]]) : OptionalDouble.empty();
        noteContent(spacing);
        noteSkew();
    }

    static MapHeader read(InputFile file) {
        byte[] head = file.head();
        ByteBuffer fields = ByteBuffer.wrap(Arrays.copyOf(head, InputFile.HEAD));
        // Machine stamps are often absent or wrong. Small integers read in the wrong order are huge.
        long big = magnitude(fields.order(ByteOrder.BIG_ENDIAN));
        long little = magnitude(fields.order(ByteOrder.LITTLE_ENDIAN));
        fields.order(big < little ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        boolean signed = file.headText().startsWith("MAP", MAP_WORD);
        if (!signed && Integer.compareUnsigned(fields.getInt(MODE), 101) > 0) {
            throw file.refuse("is not an MRC, CCP4, EM or NPY file", "check the path, or convert it to one of those");
        }
        if (head.length < InputFile.HEAD) {
            throw file.refuse(
                    "is truncated: it holds " + head.length + " bytes, and an MRC header alone takes 1,024",
                    "download or copy it again");
        }
        return new MrcHeader(file, fields).summary();
    }

    private static long magnitude(ByteBuffer fields) {
        return Arrays.stream(new int[] {NX, NX + 4, NX + 8, MODE, MAPC, MAPC + 4, MAPC + 8})
                .mapToLong(at -> Integer.toUnsignedLong(fields.getInt(at)))
                .sum();
    }

    private NumberType numberType() {
        return switch (mode()) {
            case 0 -> byteType();
            case 1 -> NumberType.INT16;
            case 2 -> NumberType.FLOAT32;
            case 6 -> NumberType.UINT16;
            case 12 -> NumberType.FLOAT16;
            case 3, 4 ->
                throw file.refuse(
                        "has MRC mode " + mode() + ", a complex Fourier transform", "save the real-space map instead");
            default ->
                throw file.refuse(
                        "has MRC mode " + mode() + ", and only modes 0, 1, 2, 6 and 12 are read",
                        "save it as 32-bit floats (mode 2)");
        };
    }

    /** Bytes are signed by the standard, but IMOD has a flag by which its files say that theirs are not. */
    private NumberType byteType() {
        if (fields.getInt(IMOD_STAMP) == IMOD && (fields.getInt(IMOD_STAMP + 4) & 1) == 0) {
            quirks.add(file.path() + " is marked by IMOD as holding unsigned bytes, and is read so.");
            return NumberType.UINT8;
        }
        return NumberType.INT8;
    }

    private int[] readAxes() {
        int[] order = integers(MAPC);
        if (Arrays.equals(order, new int[3])) {
            quirks.add(file.path() + " states no axis order, so x is taken to run fastest, then y, then z.");
            return new int[] {0, 1, 2};
        }
        if (!Arrays.equals(Arrays.stream(order).sorted().toArray(), new int[] {1, 2, 3})) {
            throw damaged("its axis order is " + Arrays.toString(order) + ", not an order of 1, 2 and 3");
        }
        return Arrays.stream(order).map(axis -> axis - 1).toArray();
    }

    private Payload locate(NumberType type) {
        if (Arrays.stream(stored).anyMatch(length -> length < 1)) {
            throw damaged("its size is " + Voxels.describe(stored));
        }
        int extended = fields.getInt(NSYMBT);
        if (extended < 0) {
            throw damaged("its extended header has a length of " + extended);
        }
        return Payload.locate(file, InputFile.HEAD + (long) extended, type, fields.order(), stored, quirks::add);
    }

    /** Returns the cell over the sampling, along x, y and z. */
    private double[] spacing() {
        double[] spacing = reals(CELL);
        int[] sampling = integers(MX);
        Arrays.setAll(spacing, axis -> sampling[axis] > 0 ? spacing[axis] / sampling[axis] : 0);
        return spacing;
    }

    private static Optional<double[]> readVoxelSize(double[] spacing) {
        return Arrays.stream(spacing).allMatch(MrcHeader::isLength) ? Optional.of(spacing) : Optional.empty();
    }

    private static boolean isLength(double length) {
        return length > 0 && Double.isFinite(length);
    }

    /** Space groups 0 and 1 say nothing: RELION gives 0 to volumes, and mrcfile gives 1 to images. */
    private int markedVolumes() {
        int sampling = integers(MX)[2];
        int group = fields.getInt(ISPG);
        boolean square = stored[0] == stored[1];
        if (sampling == 1 && !(square && stored[2] == stored[0])) {
            return Sections.IMAGES;
        }
        if (group == SPACE_GROUP_VOLUME
                && fields.getInt(NLABL) == 1
                && file.headText().startsWith(OWN_LABEL, LABELS)) {
            return 1;
        }
        boolean stack = group == SPACE_GROUP_STACK;
        if (sampling > 1 && sampling < stored[2] && stored[2] % sampling == 0) {
            // A crystal's map may span several cells, so the sampling alone marks only cubes.
            if (stack || (square && sampling == stored[0])) {
                return stored[2] / sampling;
            }
        }
        if (stack) {
            return square && stored[2] % stored[0] == 0 ? stored[2] / stored[0] : 1;
        }
        return Sections.UNMARKED;
    }

    private void noteContent(double[] spacing) {
        boolean images = sections.content(file.path()) == Sections.Content.IMAGES;
        if (images ? pixelSize.isEmpty() : voxelSize.isEmpty()) {
            quirks.add(MapHeader.noVoxelSize(file, "its header gives " + brief(spacing)));
        }
        if (!images && integers(MX)[2] == 1) {
            quirks.add(file.path() + " has mz = 1, as 2-D images do, but is a cube and is read as a volume;"
                    + " if it holds images, end its name in .mrcs.");
        }
    }

    private void noteSkew() {
        double[] angles = reals(ANGLES);
        if (Arrays.stream(angles).anyMatch(angle -> angle > 0 && Math.abs(angle - 90) > 0.01)) {
            quirks.add(file.path() + " has cell angles of " + brief(angles)
                    + " degrees; its voxels are used as if the axes were at right angles.");
        }
    }

    private int mode() {
        return fields.getInt(MODE);
    }

    private MapHeader summary() {
        Grid grid = new Grid(stored, axes, voxelSize, origin());
        return new MapHeader(
                "MRC", "mode " + mode(), payload, grid, sections, pixelSize, !hasOriginField(), List.copyOf(quirks));
    }

    private boolean hasOriginField() {
        double[] origin = reals(ORIGIN);
        return Arrays.stream(origin).allMatch(Double::isFinite)
                && Arrays.stream(origin).anyMatch(value -> value != 0);
    }

    /** The origin field runs x, y, z, whereas nstart follows the stored axes. */
    private double[] origin() {
        double[] origin = reals(ORIGIN);
        if (hasOriginField()) {
            return origin;
        }
        int[] start = integers(NSTART);
        double[] voxel = voxelSize.orElse(new double[] {1, 1, 1});
        for (int i = 0; i < 3; i++) {
            origin[axes[i]] = start[i] * voxel[axes[i]];
        }
        return origin;
    }

    private int[] integers(int at) {
        return new int[] {fields.getInt(at), fields.getInt(at + 4), fields.getInt(at + 8)};
    }

    /** Widens through the shortest decimal, so that a cell of 364.8 does not become 364.79998779. */
    private double[] reals(int at) {
        double[] values = new double[3];
        Arrays.setAll(values, i -> Double.parseDouble(Float.toString(fields.getFloat(at + 4 * i))));
        return values;
    }

    private static String brief(double[] values) {
        return String.join(", ", Arrays.stream(values).mapToObj(Checks::brief).toList());
    }

    private RuntimeException damaged(String detail) {
        return file.refuse("has a damaged MRC header: " + detail, "download it again, or save it anew as MRC");
    }
}

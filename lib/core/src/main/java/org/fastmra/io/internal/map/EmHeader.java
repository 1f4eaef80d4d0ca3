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

/** Reads the header of the EM format, which the TOM toolbox defines and Dynamo, PyTom and STOPGAP use. */
final class EmHeader {
    private static final int LENGTH = 512;

    // Byte offsets of the fields.
    private static final int MACHINE = 0;
    private static final int TYPE = 3;
    private static final int SIZE = 4;
    private static final int PIXEL_SIZE = 120;

    private static final int PC = 6;
    private static final int LAST_TYPE = 10;

    private EmHeader() {}

    /** The format has no magic word, but its first four bytes are small codes, which as an MRC width are absurd. */
    static boolean matches(InputFile file) {
        byte[] head = file.head();
        if (head.length <= TYPE
                || Byte.toUnsignedInt(head[MACHINE]) > PC
                || Byte.toUnsignedInt(head[1]) > 1
                || Byte.toUnsignedInt(head[2]) > 1
                || head[TYPE] < 1
                || head[TYPE] > LAST_TYPE) {
            return false;
        }
        if (head[MACHINE] != 0) {
            return true;
        }
        // Machine 0 looks like a narrow big-endian MRC file, whose sampling lies where EM has the text of a comment.
        int sampling = ByteBuffer.wrap(Arrays.copyOf(head, LENGTH)).getInt(MrcHeader.MX);
        return (sampling < 1 || sampling > 0xffff) && !file.headText().startsWith("MAP", MrcHeader.MAP_WORD);
    }

    static MapHeader read(InputFile file) {
        byte[] head = file.head();
        if (head.length < LENGTH) {
            throw file.refuse(
                    "is truncated: it holds " + head.length + " bytes, and an EM header alone takes " + LENGTH,
                    "download or copy it again");
        }
        ByteBuffer fields = ByteBuffer.wrap(head).order(order(file, head));
        NumberType type = numberType(file, head[TYPE]);
        int[] size = size(fields);
        if (Arrays.stream(size).anyMatch(length -> length < 1)) {
            throw file.refuse(
                    "has a damaged EM header: its size is " + Voxels.describe(size), "copy it again, or save it anew");
        }
        List<String> quirks = new ArrayList<>();
        Payload payload = Payload.locate(file, LENGTH, type, fields.order(), size, quirks::add);
        if (type == NumberType.INT8) {
            quirks.add(file.path() + " holds bytes, on whose sign EM programs differ; they are read as signed.");
        }
        quirks.add(unknownPixelSize(file, fields.getInt(PIXEL_SIZE)));
        return new MapHeader(
                "EM",
                "type " + head[TYPE],
                payload,
                new Grid(size, new int[] {0, 1, 2}, Optional.empty(), new double[3]),
                new Sections(size[0], size[1], size[2], Sections.UNMARKED, false),
                OptionalDouble.empty(),
                false,
                List.copyOf(quirks));
    }

    /** EMAN2 writes the Mac's code over whichever order its host has, so the sizes overrule the code. */
    private static ByteOrder order(InputFile file, byte[] head) {
        int machine = head[MACHINE];
        if (machine != 0 && machine != 3 && machine != 5 && machine != PC) {
            throw file.refuse(
                    "is an EM file of machine " + machine + ", and only machines 0, 3, 5 and 6 are read",
                    "save it anew, or convert it to MRC");
        }
        long big = magnitude(ByteBuffer.wrap(head).order(ByteOrder.BIG_ENDIAN));
        long little = magnitude(ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN));
        return big < little || (big == little && machine != PC) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    private static long magnitude(ByteBuffer fields) {
        return Arrays.stream(size(fields)).mapToLong(Integer::toUnsignedLong).sum();
    }

    private static int[] size(ByteBuffer fields) {
        return new int[] {fields.getInt(SIZE), fields.getInt(SIZE + 4), fields.getInt(SIZE + 8)};
    }

    private static NumberType numberType(InputFile file, int code) {
        return switch (code) {
            case 1 -> NumberType.INT8;
            case 2 -> NumberType.INT16;
            case 4 -> NumberType.INT32;
            case 5 -> NumberType.FLOAT32;
            case 9 -> NumberType.FLOAT64;
            // STOPGAP marks doubles as type 8, and they take as many bytes, so the remedy must suit both.
            case 8, 10 ->
                throw file.refuse(
                        "has EM type " + code + ", which marks complex values",
                        "save the real-space map as 32-bit floats (type 5)");
            default ->
                throw file.refuse(
                        "has EM type " + code + ", and only types 1, 2, 4, 5 and 9 are read",
                        "save it as 32-bit floats (type 5)");
        };
    }

    /** TOM counts the field in thousandths of an Å, Pyto in thousandths of a nm, and most programs leave it zero. */
    private static String unknownPixelSize(InputFile file, int field) {
        String reason = field > 0
                ? "its EM header gives " + Checks.brief(field / 1000.0)
                        + ", which is Å to some programs and nm to others"
                : "its EM header gives none";
        return MapHeader.noVoxelSize(file, reason);
    }
}

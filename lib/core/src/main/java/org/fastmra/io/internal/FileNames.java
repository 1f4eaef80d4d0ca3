package org.fastmra.io.internal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** What a name says of a file. An input's format is told by its content, never by its name. */
public final class FileNames {
    private static final Pattern MRC = Pattern.compile("\\.(mrc|mrcs|map|ccp4|rec)$");
    private static final Pattern EM = Pattern.compile("\\.em$");
    private static final Pattern IMAGES = Pattern.compile("\\.(mrcs|st|ali|preali)$");
    private static final Pattern VOLUME = Pattern.compile("\\.(map|ccp4|rec)$");

    private FileNames() {}

    public static boolean isNpy(Path file) {
        return name(file).toLowerCase(Locale.ROOT).endsWith(".npy");
    }

    /** Returns whether the name has an extension that MRC is written under, with or without .gz or .bz2 after it. */
    public static boolean isMrc(Path file) {
        return has(MRC, file);
    }

    /** Returns whether the name is that of a map that can be read: as {@link #isMrc}, or .em. */
    public static boolean isMap(Path file) {
        return isMrc(file) || has(EM, file);
    }

    /** Returns whether the name is one that RELION, Warp or IMOD keep for 2-D images. */
    static boolean saysImages(Path file) {
        return has(IMAGES, file);
    }

    /** Returns whether the name is one that is given only to single volumes, as .mrc is not. */
    static boolean saysVolume(Path file) {
        return has(VOLUME, file);
    }

    private static boolean has(Pattern extension, Path file) {
        return extension
                .matcher(Compression.strip(name(file)).toLowerCase(Locale.ROOT))
                .find();
    }

    /** Returns the name without its folder, its extension and a compression's suffix. */
    public static String stem(Path file) {
        String name = Compression.strip(name(file));
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    public static String name(Path file) {
        return Objects.toString(file.getFileName(), "");
    }
}

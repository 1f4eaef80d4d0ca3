package org.fastmra.io.internal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** What a name says of a file. Only outputs and searches go by it: input is told by its content. */
public final class FileNames {
    private static final Pattern MRC = Pattern.compile("\\.(mrc|mrcs|map|ccp4|rec)$");

    private FileNames() {}

    public static boolean isNpy(Path file) {
        return name(file).toLowerCase(Locale.ROOT).endsWith(".npy");
    }

    /** Returns whether the name has a map's extension, with or without .gz or .bz2 after it. */
    public static boolean isMrc(Path file) {
        return MRC.matcher(Compression.strip(name(file)).toLowerCase(Locale.ROOT))
                .find();
    }

    /** Returns the name without its folder, its extension and a compression's suffix. */
    public static String stem(Path file) {
        String name = Compression.strip(name(file));
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    static String name(Path file) {
        return Objects.toString(file.getFileName(), "");
    }
}

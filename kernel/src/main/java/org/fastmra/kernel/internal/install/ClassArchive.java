package org.fastmra.kernel.internal.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Class-data sharing: the JVM maps from one file the classes that a rehearsal loaded, which saves much of a start. */
public final class ClassArchive {
    private static final String NAME = "classes.jsa";

    private ClassArchive() {}

    /** Runs the main class {@code rehearsal} on a folder, saves the archive there, and tells whether both went well. */
    public static boolean write(Path folder, Path jar, String rehearsal) throws IOException {
        Path list = folder.resolve("classes.list");
        Path partial = folder.resolve(NAME + ".part");
        try {
            boolean written = java(jar, "-XX:DumpLoadedClassList=" + list, rehearsal, folder.toString())
                    && java(jar, "-Xshare:dump", "-XX:SharedClassListFile=" + list, "-XX:SharedArchiveFile=" + partial)
                    && Files.exists(partial);
            if (written) {
                Files.move(partial, folder.resolve(NAME), StandardCopyOption.ATOMIC_MOVE);
            }
            return written;
        } finally {
            Files.deleteIfExists(list);
        }
    }

    /** Returns the flags that use a folder's archive, if it has one. */
    public static List<String> flags(Path folder) {
        // Java passes over an archive that does not suit its version or a user's flags, which needs no remark. Its
        // other warnings would go among the results.
        return Files.exists(folder.resolve(NAME))
                ? List.of(
                        "-XX:SharedArchiveFile=" + folder.resolve(NAME),
                        "-Xlog:disable",
                        "-Xlog:all=warning,cds*=off:stderr")
                : List.of();
    }

    private static boolean java(Path jar, String... words) {
        List<String> command = Jvm.command();
        command.addAll(List.of("-cp", jar.toString()));
        command.addAll(List.of(words));
        ProcessBuilder java = new ProcessBuilder(command);
        java.environment().keySet().removeIf(name -> name.startsWith("IJAVA_") || name.startsWith("JPY_"));
        return Programs.quietly(java);
    }
}

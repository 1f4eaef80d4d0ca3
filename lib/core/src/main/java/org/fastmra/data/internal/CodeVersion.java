package org.fastmra.data.internal;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.fastmra.FastmraException;

/** Tells builds of the library apart by their class files: a version number stays the same while a checkout is edited. */
public final class CodeVersion {
    private static String current = "";

    private CodeVersion() {}

    /** Returns a digest of the classes that came with this one. Packing them in a jar does not change it. */
    public static synchronized String current() {
        if (current.isEmpty()) {
            current = of(location(CodeVersion.class));
        }
        return current;
    }

    /** Returns the jar or the folder that a class was loaded from. */
    public static Path location(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException | RuntimeException e) {
            throw new FastmraException(
                    type.getName() + " was not loaded from a file; put fastmra's jars on the class path.", e);
        }
    }

    static String of(Path jarOrFolder) {
        try {
            if (Files.isDirectory(jarOrFolder)) {
                return digest(jarOrFolder);
            }
            try (FileSystem jar = FileSystems.newFileSystem(jarOrFolder)) {
                return digest(jar.getPath("/"));
            }
        } catch (IOException e) {
            throw new FastmraException("Cannot read fastmra's classes in " + jarOrFolder + "; build it again.", e);
        }
    }

    private static String digest(Path root) throws IOException {
        MessageDigest digest = sha256();
        try (Stream<Path> files = Files.walk(root.resolve("org/fastmra"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".class"))
                    .sorted(Comparator.comparing(Path::toString))
                    .toList()) {
                digest.update(Files.readAllBytes(file));
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every Java has SHA-256.", e);
        }
    }
}

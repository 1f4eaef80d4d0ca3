package org.fastmra.data.internal;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.fastmra.FastmraException;

/** Tells builds of the library apart by their class files: a version number stays the same while a checkout is edited. */
public final class CodeVersion {
    /** Front ends and figures may share the library's jar. Changing them keeps every checkpoint and cached result. */
    private static final Pattern MATHEMATICS =
            Pattern.compile("org/fastmra/(?!notebook/|kernel/|cli/|spark/|bench/).*\\.class");

    private static String current = "";

    private CodeVersion() {}

    /** Returns a digest of the compiled mathematics. Packing it in a jar does not change it. */
    public static synchronized String current() {
        if (current.isEmpty()) {
            current = of(location(CodeVersion.class));
        }
        return current;
    }

    /** Tells whether a change to this class would change {@link #current()}. */
    public static boolean covers(Class<?> type) {
        return MATHEMATICS.matcher(type.getName().replace('.', '/') + ".class").matches()
                && Objects.equals(
                        type.getProtectionDomain().getCodeSource(),
                        CodeVersion.class.getProtectionDomain().getCodeSource());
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
            Map<String, Long> checksums = Files.isDirectory(jarOrFolder) ? inFolder(jarOrFolder) : inJar(jarOrFolder);
            checksums.keySet().removeIf(MATHEMATICS.asMatchPredicate().negate());
            return HexFormat.of().formatHex(sha256().digest(checksums.toString().getBytes(StandardCharsets.UTF_8)));
        } catch (IOException e) {
            throw new FastmraException("Cannot read fastmra's classes in " + jarOrFolder + "; build it again.", e);
        }
    }

    /** A jar lists a checksum for each file, so nothing need be unpacked. */
    private static Map<String, Long> inJar(Path file) throws IOException {
        Map<String, Long> checksums = new TreeMap<>();
        try (ZipFile jar = new ZipFile(file.toFile())) {
            jar.stream().forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
        }
        return checksums;
    }

    private static Map<String, Long> inFolder(Path folder) throws IOException {
        Map<String, Long> checksums = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder.resolve("org/fastmra"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                CRC32 checksum = new CRC32();
                checksum.update(Files.readAllBytes(file));
                checksums.put(folder.relativize(file).toString().replace('\\', '/'), checksum.getValue());
            }
        }
        return checksums;
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every Java has SHA-256.", e);
        }
    }

    /** Returns short text that differs whenever one of the numbers does. */
    public static String digest(DoubleStream numbers) {
        double[] values = numbers.toArray();
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
        bytes.asDoubleBuffer().put(values);
        return HexFormat.of().formatHex(sha256().digest(bytes.array()));
    }
}

package org.fastmra.dist.internal;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** The folder {@code lib} of a package. It holds the library once: the front ends run on {@code fastmra-all.jar}. */
final class Program {
    static final String ONE_JAR = "fastmra-all.jar";

    private static final String KERNEL = "fastmra-kernel.jar";

    /** Smaller files are left for the package to compress, which sees what they share. That saves 9 MB. */
    private static final int SMALL_BYTES = 8192;

    private Program() {}

    /** Returns the folder's files. The jars that differ from the checkout's are written to {@code scratch}. */
    static Contents of(Path root, Path scratch) throws IOException {
        Path built = root.resolve("kernel/target/lib");
        Path oneJar = root.resolve("lib/notebook/target").resolve(ONE_JAR);
        Files.createDirectories(scratch);
        Contents lib = new Contents()
                .add("", root.resolve("kernel/src/main/dist"), "*")
                .add("sources", built.resolve("sources"), "**")
                .add("spark", root.resolve("lib/spark/target/spark"), "{fastmra-spark.jar,conf/**}")
                .add(ONE_JAR, repack(oneJar, scratch.resolve(ONE_JAR), Map.of()));

        try (JarFile kernel = new JarFile(built.resolve(KERNEL).toFile());
                ZipFile library = new ZipFile(oneJar.toFile())) {
            Manifest manifest = kernel.getManifest();
            Attributes main = manifest.getMainAttributes();
            List<String> path = new ArrayList<>();
            for (String name : main.getValue(Attributes.Name.CLASS_PATH).split(" ", -1)) {
                if (!holds(library, built.resolve(name))) {
                    path.add(name);
                    lib.add(name, built.resolve(name));
                }
            }
            // Last, so that a newer version that the front ends bring wins, as it does in a checkout.
            path.add(ONE_JAR);
            main.put(Attributes.Name.CLASS_PATH, String.join(" ", path));
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            manifest.write(text);
            Map<String, byte[]> replaced = Map.of(JarFile.MANIFEST_NAME, text.toByteArray());
            return lib.add(KERNEL, repack(built.resolve(KERNEL), scratch.resolve(KERNEL), replaced));
        }
    }

    /** Tells whether the library has every class of a jar, with the same bytes. */
    private static boolean holds(ZipFile library, Path file) throws IOException {
        try (ZipFile jar = new ZipFile(file.toFile())) {
            return jar.stream()
                    .filter(entry -> entry.getName().endsWith(".class"))
                    .filter(entry -> !entry.getName().endsWith("module-info.class"))
                    .allMatch(entry -> {
                        ZipEntry twin = library.getEntry(entry.getName());
                        return twin != null && twin.getCrc() == entry.getCrc();
                    });
        }
    }

    private static Path repack(Path from, Path to, Map<String, byte[]> replaced) throws IOException {
        try (ZipFile jar = new ZipFile(from.toFile());
                ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(to)))) {
            for (ZipEntry original : Collections.list(jar.entries())) {
                byte[] bytes = replaced.containsKey(original.getName())
                        ? replaced.get(original.getName())
                        : jar.getInputStream(original).readAllBytes();
                ZipEntry entry = new ZipEntry(original.getName());
                entry.setTime(original.getTime());
                if (bytes.length < SMALL_BYTES) {
                    CRC32 checksum = new CRC32();
                    checksum.update(bytes);
                    entry.setMethod(ZipEntry.STORED);
                    entry.setSize(bytes.length);
                    entry.setCrc(checksum.getValue());
                }
                out.putNextEntry(entry);
                out.write(bytes);
            }
        }
        return to;
    }
}

package org.fastmra.dist.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fastmra.data.internal.CodeVersion;

/** Writes a wheel: a zip file whose RECORD lists each file with its digest. Building it needs no Python. */
final class Wheel {
    private Wheel() {}

    /** {@code name} is that of the distribution with its version, as in fastmra-1.0. */
    static void write(Path file, String name, Contents contents) throws IOException {
        StringBuilder record = new StringBuilder();
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (Map.Entry<String, Path> entry : contents.files().entrySet()) {
                byte[] bytes = Files.readAllBytes(entry.getValue());
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(bytes);
                String digest = Base64.getUrlEncoder()
                        .withoutPadding()
                        .encodeToString(CodeVersion.sha256().digest(bytes));
                record.append(entry.getKey() + ",sha256=" + digest + "," + bytes.length + "\n");
            }
            String itself = name + ".dist-info/RECORD";
            zip.putNextEntry(new ZipEntry(itself));
            zip.write((record + itself + ",,\n").getBytes(StandardCharsets.UTF_8));
        }
    }
}

package org.fastmra.notebook.internal.cache;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.fastmra.FastmraException;
import org.fastmra.data.Estimator;

/**
 * Identifies the compiled mathematics, in a jar or a folder alike. Front ends and figures are left out, so that changing
 * them keeps every result.
 */
final class CodeVersion {
    private static final Pattern MATHEMATICS =
            Pattern.compile("org/fastmra/(?!notebook/|kernel/|cli/|spark/|bench/).*\\.class");

    private CodeVersion() {}

    static String ofLibrary() {
        CodeSource source = Estimator.class.getProtectionDomain().getCodeSource();
        try {
            if (source == null || source.getLocation() == null) {
                throw new IOException("no location");
            }
            return of(Path.of(source.getLocation().toURI()));
        } catch (IOException | URISyntaxException e) {
            throw new FastmraException(
                    "The library's own classes cannot be read, so results cannot be cached; fit without cached().", e);
        }
    }

    static String of(Path jarOrFolder) throws IOException {
        Map<String, Long> checksums = new TreeMap<>();
        if (Files.isDirectory(jarOrFolder)) {
            try (Stream<Path> files = Files.walk(jarOrFolder)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    var checksum = new CRC32();
                    checksum.update(Files.readAllBytes(file));
                    checksums.put(jarOrFolder.relativize(file).toString().replace('\\', '/'), checksum.getValue());
                }
            }
        } else {
            try (var jar = new ZipFile(jarOrFolder.toFile())) {
                jar.stream().forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
            }
        }
        checksums.keySet().removeIf(name -> !MATHEMATICS.matcher(name).matches());
        return ResultCache.digest(checksums.toString());
    }
}

package org.fastmra.kernel.internal.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.fastmra.FastmraException;

/** Finds the Spark that the user has installed, for a copy of fastmra that cannot fetch one. */
final class UsersSpark {
    private UsersSpark() {}

    static Path find() {
        return Platform.variable("SPARK_HOME")
                .map(Path::of)
                .or(() -> Programs.find("spark-submit").flatMap(UsersSpark::around))
                .or(() -> Pythons.all()
                        .flatMap(python -> Pythons.locate(python, "pyspark").stream())
                        .findFirst())
                .orElseThrow(() -> new FastmraException(
                        "Spark was not found; set SPARK_HOME to a Spark 4, or run 'pip install pyspark'."));
    }

    /** The spark-submit that pip installs has no jars near it. */
    private static Optional<Path> around(Path program) {
        try {
            Path home = program.toRealPath().resolve("../..").normalize();
            return Optional.of(home).filter(folder -> Files.isDirectory(folder.resolve("jars")));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}

package org.fastmra.kernel.internal.install;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fastmra.data.internal.cluster.Engines;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Goes through the library, which must find the builder as a service. */
class LauncherSparkBuilderTest {
    @TempDir
    Path checkout;

    @BeforeEach
    void enterCheckout() throws IOException {
        Files.createDirectories(checkout.resolve("lib/spark"));
        System.setProperty("fastmra.home", checkout.toString());
    }

    @AfterEach
    void leaveCheckout() {
        System.clearProperty("fastmra.home");
    }

    @Test
    void theEngineIsSoughtInTheFolderThatTheLauncherPrintsLast() throws IOException {
        Files.writeString(checkout.resolve("fastmra"), "echo Waiting >&2; echo \"built-by-$1\"");
        assertThatThrownBy(() -> Engines.spark("local[1]"))
                .hasMessageStartingWith("built-by-spark-home has no fastmra-spark.jar");
    }

    @Test
    void aFailedBuildSaysHowToSeeWhy() throws IOException {
        Files.writeString(checkout.resolve("fastmra"), "echo broken; exit 1");
        assertThatThrownBy(() -> Engines.spark("local[1]"))
                .hasMessageContaining("could not be built; run " + checkout.resolve("fastmra") + " spark-home");
    }
}

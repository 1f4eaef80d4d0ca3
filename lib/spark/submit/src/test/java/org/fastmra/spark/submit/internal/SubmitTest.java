package org.fastmra.spark.submit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.fastmra.FastmraException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A call of {@code System.exit} would end the JVM of these tests, and so fail the build. */
class SubmitTest {
    @TempDir
    Path folder;

    @Test
    void returnsOnSuccess() {
        Path file = folder.resolve("observations.npy");

        Submit.main(new String[] {"simulate", "phantom", "-n=4", "--snr=1", "--bandlimit=2", "--out", file.toString()});

        assertThat(file).exists();
    }

    @Test
    void throwsOnFailure() {
        String[] words = {"info", folder.resolve("missing.mrc").toString()};

        assertThatThrownBy(() -> Submit.main(words))
                .isInstanceOf(FastmraException.class)
                .hasMessage("fastmra ended with status 1; its error is above, on the driver's standard error.");
    }
}

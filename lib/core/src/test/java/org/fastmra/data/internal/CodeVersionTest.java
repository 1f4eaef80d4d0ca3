package org.fastmra.data.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodeVersionTest {
    @Test
    void followsTheMathematicsAndNotItsPackingOrTheFigures(@TempDir Path folder) throws IOException {
        Path classes = folder.resolve("classes");
        Path mathematics =
                Files.createDirectories(classes.resolve("org/fastmra/so3")).resolve("Em.class");
        Files.writeString(mathematics, "one");
        Path jar = folder.resolve("all.jar");
        try (var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("so3/Em.class", "notebook/Plot.class")) {
                zip.putNextEntry(new ZipEntry("org/fastmra/" + name));
                Files.copy(mathematics, zip);
            }
        }
        assertThat(CodeVersion.of(classes)).isEqualTo(CodeVersion.of(jar));
        Files.writeString(mathematics, "two");
        assertThat(CodeVersion.of(classes)).isNotEqualTo(CodeVersion.of(jar));
    }

    @Test
    void coversOnlyTheClassesThatCameWithIt() {
        assertThat(List.of(Fit.class, CodeVersionTest.class, String.class))
                .filteredOn(CodeVersion::covers)
                .singleElement()
                .isEqualTo(Fit.class);
    }
}

package org.fastmra.compat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fastmra.compat.Releases.EachRelease;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program written against a release keeps working. */
class ReleasedInterfaceTest {
    /** The packages of the JDK that a cell has. */
    private static final List<String> JDK = Stream.of(
                    "lang io math nio.file time util util.concurrent util.function util.regex util.stream".split(" "))
            .map(name -> "java." + name + ".")
            .toList();

    @EachRelease
    void keepsEveryPublicMember(Path release) throws IOException {
        Releases.assertKept(release.resolve("api.txt"), Api.survey(Releases.ROOT));
    }

    @EachRelease
    void keepsEveryCommandAndFlag(Path release) throws IOException {
        Releases.assertKept(release.resolve("commands.txt"), Commands.survey());
    }

    @EachRelease
    void keepsEveryJsonKeyAndOutputName(Path release, @TempDir Path folder) throws IOException {
        Path record = release.resolve("json.txt");
        Releases.assertKept(record, Reports.survey(Facts.read(record).subjects(), folder));
    }

    /** A new public class named Stream, say, would make that name ambiguous in every notebook. */
    @Test
    void takesNoNameThatACellGetsFromTheJdk() throws IOException {
        assertThat(CellNames.of(Api.survey(Releases.ROOT)))
                .isNotEmpty()
                .filteredOn(type -> JDK.stream().anyMatch(prefix -> isPublic(prefix + CellNames.simple(type))))
                .isEmpty();
    }

    private static boolean isPublic(String name) {
        try {
            return Modifier.isPublic(Class.forName(name, false, null).getModifiers());
        } catch (ClassNotFoundException e) {
            return false;
        }
    }
}

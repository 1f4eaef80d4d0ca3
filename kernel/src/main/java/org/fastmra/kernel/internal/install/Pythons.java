package org.fastmra.kernel.internal.install;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The user's own Pythons: first the one that fastmra was installed in, then those on the PATH. */
final class Pythons {
    private static final String LOCATE = "import importlib.util, sys; sys.stdout.buffer.write("
            + "importlib.util.find_spec(sys.argv[1]).submodule_search_locations[0].encode())";

    private Pythons() {}

    static Stream<Path> all() {
        return Stream.concat(
                Installation.python().stream(),
                Stream.of("python3", "python3.14", "python3.13", "python3.12", "python3.11", "python")
                        .flatMap(name -> Programs.find(name).stream()));
    }

    /** Returns the folder of a package, if this Python has it. */
    static Optional<Path> locate(Path python, String name) {
        return Programs.output(new ProcessBuilder(python.toString(), "-c", LOCATE, name))
                .map(Path::of);
    }

    static boolean has(Path python, String name) {
        return locate(python, name).isPresent();
    }
}

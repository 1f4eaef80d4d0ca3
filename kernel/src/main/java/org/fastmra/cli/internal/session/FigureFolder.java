package org.fastmra.cli.internal.session;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that the shell and the script runner share. */
final class FigureFolder {
    @Option(
            names = "--figures",
            paramLabel = "DIR",
            description = "Where figures are saved as PNG. Default: fastmra-figures.")
    Path folder = Path.of("fastmra-figures");
}

package org.fastmra.compat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Records the release whose jars are on the class path. The script {@code lib/compat/record} starts it. */
public final class Recorder {
    private Recorder() {}

    /** Takes the release's checkout, and a scratch folder in which it makes {@code release}. */
    public static void main(String[] arguments) throws IOException {
        Path scratch = Path.of(arguments[1]);
        Path folder = Files.createDirectory(scratch.resolve("release"));

        Facts api = Api.survey(Path.of(arguments[0]));
        api.write(folder.resolve("api.txt"));
        Files.writeString(folder.resolve("names.jsh"), CellNames.script(api));
        Commands.survey().write(folder.resolve("commands.txt"));
        Reports.survey(Reports.MODES, Files.createDirectory(scratch.resolve("runs")))
                .write(folder.resolve("json.txt"));

        Path outputs = Files.createDirectory(folder.resolve("outputs"));
        Outputs.write(outputs);
        Outputs.survey(outputs).write(folder.resolve("outputs.txt"));
        StoredFit.write(folder);
    }
}

package org.fastmra.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What the launcher runs once to make later starts quick. It saves the help of every command, and does some tiny jobs,
 * so that Java lists the classes that they load.
 */
public final class Rehearsal {
    private Rehearsal() {}

    /** The argument is an empty folder. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        Files.writeString(folder.resolve("fastmra.txt"), run("--help"));
        for (String command : Main.commands()) {
            Files.writeString(folder.resolve(command + ".txt"), run(command, "--help"));
        }
        String data = folder.resolve("data.npy").toString();
        String map = folder.resolve("map.mrc").toString();
        run("simulate", "phantom", "--size=9", "--bandlimit=2", "--radial=5", "--snr=1", "-n=64", "--out", data);
        for (String method : List.of("fast-mle", "em", "auto")) {
            run("estimate", data, "--method", method, "--size=9", "--out", map, "--json");
        }
        run("info", data);
        run("info", map);
        Files.delete(Path.of(data));
        Files.delete(Path.of(map));
    }

    private static String run(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        PrintWriter errors = new PrintWriter(err);
        if (Main.run(new PrintWriter(out), errors, new LogFeedback(errors), args) != 0) {
            throw new IllegalStateException(err.toString());
        }
        return out.toString();
    }
}

package org.fastmra.kernel.internal.install;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastmra.Feedback;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.CacheFolder;
import org.fastmra.io.internal.FileFaults;

/** Registers the kernel with Jupyter. The kernelspec's folder gets its own copy of the jars, and needs nothing else. */
public final class KernelSpec {
    private static final String KERNEL_MAIN = "org.fastmra.kernel.internal.jupyter.KernelMain";
    private static final String REHEARSAL_MAIN = "org.fastmra.kernel.internal.jupyter.Rehearsal";
    private static final String ARCHIVE = "classes.jsa";
    private static final String LOGO = "logo-svg.svg";

    private KernelSpec() {}

    /** Returns the folder where Jupyter keeps the user's own data. */
    public static Path userData() {
        Path home = Path.of(variable("HOME").orElse(System.getProperty("user.home")));
        if (variable("JUPYTER_DATA_DIR").isPresent()) {
            return Path.of(variable("JUPYTER_DATA_DIR").get());
        }
        return isMac()
                ? home.resolve("Library/Jupyter")
                : variable("XDG_DATA_HOME")
                        .map(Path::of)
                        .orElse(home.resolve(".local/share"))
                        .resolve("jupyter");
    }

    /** Installs into one of Jupyter's data folders, and returns the kernelspec's folder. It is quick if up to date. */
    public static Path install(Path data) {
        Path folder = data.toAbsolutePath().normalize().resolve("kernels/fastmra");
        if (folder.toString().contains(":")) {
            throw FileFaults.refuse(folder, "has a colon, which Java cannot load classes from", "choose another place");
        }
        AtomicFiles.createFolder(folder);
        AtomicFiles.checkWritable(folder.resolve("kernel.json"));
        Folders.locked(folder, KernelSpec::fill);
        return folder;
    }

    /** Installs where it neither needs nor replaces the user's own, and returns the folder to put on JUPYTER_PATH. */
    static Path installInCache() {
        Path data = CacheFolder.folder("jupyter")
                .resolve(Folders.fingerprint(Installation.lib().toString()));
        install(data);
        return data;
    }

    private static void fill(Path folder) throws IOException {
        // The jars go to a new folder, so that kernel.json always names a whole set.
        Path lib = folder.resolve("lib-" + fingerprint());
        if (!Files.isDirectory(lib)) {
            Path partial = folder.resolve("lib-partial");
            Folders.delete(partial);
            Folders.copy(Installation.lib(), partial);
            Files.move(partial, lib, StandardCopyOption.ATOMIC_MOVE);
            archiveClasses(lib);
        }
        AtomicFiles.write(folder.resolve(LOGO), Files.readAllBytes(lib.resolve(LOGO)));
        PapermillPlugin.write(folder, lib);
        AtomicFiles.write(folder.resolve("kernel.json"), json(lib));
        try (DirectoryStream<Path> copies = Files.newDirectoryStream(folder, "lib-*")) {
            for (Path copy : copies) {
                if (!copy.equals(lib)) {
                    Folders.delete(copy);
                }
            }
        }
    }

    private static String fingerprint() throws IOException {
        StringBuilder state = new StringBuilder(Installation.java() + " " + Runtime.version());
        for (Path file : Folders.tree(Installation.lib())) {
            state.append(file).append(Files.size(file)).append(Files.getLastModifiedTime(file));
        }
        return Folders.fingerprint(state.toString());
    }

    /** Class-data sharing: the JVM maps the compiler's classes from one file, which saves much of a start. */
    private static void archiveClasses(Path lib) throws IOException {
        Path partial = lib.resolve(ARCHIVE + ".part");
        List<String> command = java();
        command.addAll(List.of("-XX:ArchiveClassesAtExit=" + partial, "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of("-cp", lib.resolve(Installation.JAR).toString(), REHEARSAL_MAIN));
        ProcessBuilder rehearsal = new ProcessBuilder(command);
        rehearsal.environment().keySet().removeIf(name -> name.startsWith("IJAVA_"));
        if (Programs.quietly(rehearsal) && Files.exists(partial)) {
            Files.move(partial, lib.resolve(ARCHIVE), StandardCopyOption.ATOMIC_MOVE);
        } else {
            Feedback.current()
                    .warn("A trial start of the kernel with " + Installation.java() + " left no class archive, so the"
                            + " kernel will start more slowly; if it does not start, use a full JDK.");
        }
    }

    private static String json(Path lib) {
        String jar = lib.resolve(Installation.JAR).toString();
        List<String> argv = java();
        if (Files.exists(lib.resolve(ARCHIVE))) {
            // After an update of Java the archive is passed over, which needs no remark.
            argv.addAll(List.of("-XX:SharedArchiveFile=" + lib.resolve(ARCHIVE), "-Xlog:cds*=off"));
        }
        // To -javaagent, an equals sign ends the path.
        if (!jar.contains("=")) {
            argv.add("-javaagent:" + jar);
        }
        // A checkout builds the Spark engine when a cell first asks for it.
        if (Files.isDirectory(Installation.home().resolve("lib/spark"))) {
            argv.add("-Dfastmra.home=" + Installation.home());
        }
        argv.addAll(Installation.userJavaOptions());
        argv.addAll(List.of("-cp", jar, KERNEL_MAIN, "{connection_file}"));

        Map<String, Object> spec = new LinkedHashMap<>();
        spec.put("argv", argv);
        spec.put("display_name", "Java (fastmra)");
        spec.put("language", "java");
        spec.put("interrupt_mode", "message");
        spec.put("env", locale().map(name -> Map.of("LC_ALL", name)).orElse(Map.of()));
        spec.put("metadata", Map.of("debugger", false));
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(spec) + "\n";
    }

    private static List<String> java() {
        List<String> command = new ArrayList<>(List.of(Installation.java().toString()));
        command.addAll(Installation.javaOptions());
        return command;
    }

    /** Java names files in the locale's encoding, so the kernel needs the one that the launcher has settled on. */
    private static Optional<String> locale() {
        return Stream.of("LC_ALL", "LC_CTYPE", "LANG")
                .flatMap(name -> variable(name).stream())
                .findFirst()
                .filter(name -> !isMac());
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
    }

    private static boolean isMac() {
        return System.getProperty("os.name", "").startsWith("Mac");
    }
}

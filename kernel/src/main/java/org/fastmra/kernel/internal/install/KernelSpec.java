package org.fastmra.kernel.internal.install;

import com.google.gson.GsonBuilder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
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
    public static final String MAIN = "org.fastmra.kernel.internal.jupyter.KernelMain";
    public static final String REHEARSAL = "org.fastmra.kernel.internal.jupyter.Rehearsal";

    private static final String FOLDER = "kernels/fastmra";
    private static final String LOGO = "logo-svg.svg";

    private KernelSpec() {}

    /** Returns the folder where Jupyter keeps the user's own data. */
    public static Path userData() {
        return Platform.variable("JUPYTER_DATA_DIR").map(Path::of).orElseGet(KernelSpec::usualData);
    }

    private static Path usualData() {
        Path home = Path.of(Platform.variable("HOME").orElse(System.getProperty("user.home")));
        if (Platform.isMac()) {
            return home.resolve("Library/Jupyter");
        }
        Path shared = Platform.isWindows()
                ? Platform.variable("APPDATA").map(Path::of).orElse(home.resolve("AppData/Roaming"))
                : Platform.variable("XDG_DATA_HOME").map(Path::of).orElse(home.resolve(".local/share"));
        return shared.resolve("jupyter");
    }

    /** Tells whether this copy came by pip, which has put its kernel in this data folder and must be able to remove it. */
    public static boolean isRegisteredByPip(Path data) {
        Path spec = data.resolve(FOLDER).resolve("kernel.json");
        try {
            return Installation.python().isPresent()
                    && Files.exists(spec)
                    && Files.readString(spec).contains("fastmra.__main__");
        } catch (IOException e) {
            throw FileFaults.cannotRead(spec, e);
        }
    }

    /** Installs into one of Jupyter's data folders, and returns the kernelspec's folder. It is quick if up to date. */
    public static Path install(Path data) {
        Path folder = data.toAbsolutePath().normalize().resolve(FOLDER);
        if (folder.toString().contains(File.pathSeparator)) {
            throw FileFaults.refuse(
                    folder,
                    "has a " + (Platform.isWindows() ? "semicolon" : "colon") + ", which Java cannot load classes from",
                    "choose another place");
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
        Path lib = folder.resolve("lib-" + Installation.fingerprint());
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
        Folders.deleteOthers(lib, "lib-*");
    }

    private static void archiveClasses(Path lib) throws IOException {
        if (!ClassArchive.write(lib, lib.resolve(Installation.JAR), REHEARSAL)) {
            Feedback.current()
                    .warn("A trial start of the kernel with " + Jvm.java() + " left no class archive, so the"
                            + " kernel will start more slowly; if it does not start, use a full JDK.");
        }
    }

    private static String json(Path lib) {
        Path jar = lib.resolve(Installation.JAR);
        List<String> argv = Jvm.command();
        argv.addAll(ClassArchive.flags(lib));
        argv.addAll(Jvm.agent(jar));
        // A cell finds the command fastmra by these, and Spark too: a checkout builds it, and a Python may have it.
        argv.addAll(Installation.properties());
        argv.addAll(Jvm.userOptions());
        argv.addAll(List.of("-cp", jar.toString(), MAIN, "{connection_file}"));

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

    /** Java names files in the locale's encoding, so the kernel needs the one that the launcher has settled on. */
    private static Optional<String> locale() {
        return Stream.of("LC_ALL", "LC_CTYPE", "LANG")
                .flatMap(name -> Platform.variable(name).stream())
                .findFirst()
                .filter(name -> !Platform.isMac());
    }
}

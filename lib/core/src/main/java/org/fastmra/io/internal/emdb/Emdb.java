package org.fastmra.io.internal.emdb;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.CacheFolder;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.map.MapHeader;
import org.fastmra.io.internal.map.VolumeReader;
import org.fastmra.volume.Volume;

/** Finds the map of an EMDB accession: in the folder FASTMRA_MAPS, then in the cache, then on the server. */
public final class Emdb {
    private static final String SERVER = "https://ftp.ebi.ac.uk/pub/databases/emdb/structures";

    /** Where the entries may lie below a mirror's address: in it, in the archive's root, as at EBI, or as at wwPDB. */
    private static final List<String> LAYOUTS =
            List.of("", "/structures", "/pub/databases/emdb/structures", "/pub/emdb/structures");

    private static final Pattern ACCESSION = Pattern.compile("(?i)emd[-_ ]?(\\d{4,6})");

    private final Map<String, String> environment;
    private final Path cache;
    private final Downloader downloader;

    Emdb(Map<String, String> environment, Path cache, Downloader downloader) {
        this.environment = environment;
        this.cache = cache;
        this.downloader = downloader;
    }

    /** Returns the archive as this process's environment describes it. */
    public static Emdb standard() {
        Map<String, String> environment = System.getenv();
        Downloader downloader =
                new Downloader(new Proxies(environment)::route, Duration.ofSeconds(20), Duration.ofSeconds(1));
        return new Emdb(environment, CacheFolder.root().resolve("emdb"), downloader);
    }

    /** Returns the digits of an accession such as "EMD-8117", or nothing if the text is not one. */
    public static Optional<String> id(String text) {
        Matcher matcher = ACCESSION.matcher(text.strip());
        return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
    }

    public Volume load(String id) {
        Path cached = cache.resolve(fileName(id));
        boolean wasCached = Files.exists(cached);
        Path file = locate(id);
        try {
            return read(file, id);
        } catch (FastmraException e) {
            if (!wasCached || !file.equals(cached) || isOffline() || isMap(cached)) {
                throw e;
            }
            Feedback.current().warn("The cached copy of EMD-" + id + " is damaged, so it is downloaded again.");
            return read(download(id), id);
        }
    }

    private static Volume read(Path file, String id) {
        return VolumeReader.read(InputFile.of(file)).named("EMD-" + id);
    }

    /** Returns the entry's file, downloading it if need be. */
    public Path locate(String id) {
        return local(id).orElseGet(() -> download(id));
    }

    /** Returns the entry's file if it is on this machine. */
    public Optional<Path> local(String id) {
        return setting("FASTMRA_MAPS")
                .flatMap(folder -> search(Path.of(folder), id))
                .or(() -> search(cache, id));
    }

    private static Optional<Path> search(Path folder, String id) {
        if (!Files.isDirectory(folder)) {
            return Optional.empty();
        }
        Set<String> stems = Set.of("emd_" + id, "emd-" + id);
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> stems.contains(FileNames.stem(file).toLowerCase(Locale.ROOT)))
                    .filter(file -> FileNames.isMrc(file) && Files.isRegularFile(file))
                    .sorted()
                    .findFirst();
        } catch (IOException e) {
            throw FileFaults.cannotRead(folder, e);
        }
    }

    private Path download(String id) {
        if (isOffline()) {
            throw unavailable(id, "is not on this machine, and FASTMRA_OFFLINE forbids downloads");
        }
        List<URI> addresses = addresses(id);
        Path file = AtomicFiles.createFolder(cache).resolve(fileName(id));
        AtomicFiles.replace(file, temporary -> {
            try (Feedback.Progress progress = Feedback.current().begin("Downloading EMD-" + id)) {
                fetch(id, addresses, temporary, progress);
            }
            if (!isMap(temporary)) {
                throw unavailable(id, "could not be downloaded (the server sent an HTML page or a damaged map)");
            }
        });
        return file;
    }

    private void fetch(String id, List<URI> addresses, Path file, Feedback.Progress progress) {
        for (URI address : addresses) {
            try {
                downloader.fetch(address, file, progress);
                return;
            } catch (IOException e) {
                if (!(e instanceof Downloader.Refused refused && refused.isNotFound())) {
                    throw unavailable(
                            id, "could not be downloaded from " + address.getHost() + " (" + e.getMessage() + ")");
                }
            }
        }
        throw new FastmraException("EMD-" + id + " was not found on "
                + addresses.get(0).getHost() + " (404); check the accession, or " + whereToPut(id) + ".");
    }

    /** Reads a file through, so that its checksum is tested, and keeps none of it. */
    private static boolean isMap(Path file) {
        try {
            MapHeader.read(InputFile.of(file)).payload().scan((first, numbers, length) -> {});
            return true;
        } catch (FastmraException e) {
            return false;
        }
    }

    /** A mirror may be named by the folder of the entries, by the archive's root, or by its host alone. */
    private List<URI> addresses(String id) {
        String base = setting("FASTMRA_EMDB_URL").orElse(SERVER).replaceFirst("/+$", "");
        List<String> folders = base.endsWith("/structures") ? List.of("") : LAYOUTS;
        String fault = "FASTMRA_EMDB_URL is " + base + "; use an address that starts with http:// or https://.";
        try {
            if (!Downloader.isWeb(new URI(base))) {
                throw new FastmraException(fault);
            }
        } catch (URISyntaxException e) {
            throw new FastmraException(fault, e);
        }
        return folders.stream()
                .map(folder -> URI.create(base + folder + entry(id)))
                .toList();
    }

    private FastmraException unavailable(String id, String cause) {
        return new FastmraException(
                "EMD-" + id + " " + cause + "; fetch " + SERVER + entry(id) + " and " + whereToPut(id) + ".");
    }

    private String whereToPut(String id) {
        String folder = setting("FASTMRA_MAPS")
                .map(maps -> maps + " (FASTMRA_MAPS" + (Files.isDirectory(Path.of(maps)) ? ")" : ", not a folder)"))
                .orElse("a folder named by FASTMRA_MAPS");
        return "put " + fileName(id) + " in " + folder + " or in " + cache;
    }

    private static String entry(String id) {
        return "/EMD-" + id + "/map/" + fileName(id);
    }

    private static String fileName(String id) {
        return "emd_" + id + ".map.gz";
    }

    private boolean isOffline() {
        return setting("FASTMRA_OFFLINE")
                .filter(value -> !value.matches("(?i)0|false|no|off"))
                .isPresent();
    }

    private Optional<String> setting(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
    }
}

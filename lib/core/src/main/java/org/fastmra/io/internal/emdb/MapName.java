package org.fastmra.io.internal.emdb;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastmra.FastmraException;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.map.VolumeReader;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;

/** What a user calls a map: a file, an accession or the phantom. A file that exists comes first. */
public record MapName(String text) {
    private static final Pattern PHANTOM = Pattern.compile("(?i)phantom(?::(\\w+)(?::(\\d{1,18}))?)?");

    public Volume load() {
        Optional<Path> file = file();
        if (file.isPresent() && !Files.exists(file.get()) && text.matches("[\\w-]+")) {
            throw FileFaults.refuse(
                    file.get(), "does not exist", "give a file, an accession such as EMD-8117, or phantom");
        }
        if (file.isPresent()) {
            return VolumeReader.read(InputFile.of(file.get()));
        }
        Matcher phantom = PHANTOM.matcher(text);
        if (!phantom.matches()) {
            return Emdb.standard().load(Emdb.id(text).orElseThrow());
        }
        if (phantom.group(1) == null) {
            return Phantom.create();
        }
        long seed = phantom.group(2) == null ? 1 : Long.parseLong(phantom.group(2));
        return Phantom.create(phantom.group(1).toUpperCase(Locale.ROOT), seed);
    }

    /** Returns the path, unless this is an accession or the phantom. The file need not exist. */
    public Optional<Path> file() {
        boolean named = PHANTOM.matcher(text).matches() || Emdb.id(text).isPresent();
        if (text.isBlank()) {
            throw new FastmraException(
                    "The map's name is empty; give a file, an accession such as EMD-8117, or phantom.");
        }
        try {
            // No shell has expanded the tilde of a name typed in a notebook.
            Path path = Path.of(text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text);
            return named && !Files.isRegularFile(path) ? Optional.empty() : Optional.of(path);
        } catch (InvalidPathException e) {
            if (named) {
                return Optional.empty();
            }
            throw new FastmraException(text + " is not a valid path (" + e.getReason() + "); check it.", e);
        }
    }

    /** Returns the file that holds the map on this machine, if there is one now. */
    public Optional<Path> localFile() {
        return file().or(() -> Emdb.id(text).flatMap(id -> Emdb.standard().local(id)));
    }
}

package org.fastmra.particles.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fastmra.Feedback;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.FileNames;

/** Tells the particles in a folder from the other maps that gather there, by their names. */
final class ParticleFolder {
    /** Warp and RELION put each particle's CTF volume beside it. */
    private static final Pattern CTF = word("ctf|weights|wedge|div");

    private static final Pattern RESULT = word("average|avg|mean|sum|mask|masked|ref|reference|template|truth|model"
            + "|half|class|merged|postprocess|reconstruct|reconstruction");

    /** Fewer files whose names differ only in their numbers are no series of particles. */
    private static final int LEAST_SERIES = 3;

    private ParticleFolder() {}

    private static Pattern word(String choices) {
        return Pattern.compile("(?i)(^|.*[^a-z])(" + choices + ")([^a-z].*|$)");
    }

    static List<Path> list(Path folder) {
        List<Path> maps;
        try (Stream<Path> entries = Files.list(folder)) {
            maps = entries.filter(file -> FileNames.isMrc(file) && Files.isRegularFile(file))
                    .filter(file -> !FileNames.stem(file).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw FileFaults.cannotRead(folder, e);
        }
        if (maps.isEmpty()) {
            throw FileFaults.refuse(
                    folder, "has no MRC files or EM files", "name the folder that holds them, or their STAR file");
        }
        List<Path> images = maps.stream().filter(matches(CTF).negate()).toList();
        if (!images.isEmpty() && images.size() < maps.size()) {
            Feedback.current()
                    .warn("Left out " + (maps.size() - images.size()) + " files of " + folder
                            + " that are named like CTF volumes; give the STAR file to have them used.");
        }
        return withoutStrays(folder, images.isEmpty() ? maps : images);
    }

    private static List<Path> withoutStrays(Path folder, List<Path> maps) {
        Map<String, Long> series =
                maps.stream().collect(Collectors.groupingBy(ParticleFolder::pattern, Collectors.counting()));
        List<Path> particles = ifMost(
                ifMost(maps, matches(RESULT).negate()), file -> series.getOrDefault(pattern(file), 0L) >= LEAST_SERIES);
        if (particles.size() < maps.size()) {
            Set<Path> kept = Set.copyOf(particles);
            List<String> strays = maps.stream()
                    .filter(file -> !kept.contains(file))
                    .map(file -> String.valueOf(file.getFileName()))
                    .toList();
            Feedback.current()
                    .warn("Left out of " + folder + ", as not named like its particles: " + Names.some(strays)
                            + "; list them in a STAR file to have them used.");
        }
        return particles;
    }

    /** Keeps the files that pass, if those are the rule. */
    private static List<Path> ifMost(List<Path> files, Predicate<Path> test) {
        List<Path> passed = files.stream().filter(test).toList();
        return 2 * passed.size() > files.size() ? passed : files;
    }

    private static Predicate<Path> matches(Pattern pattern) {
        return file -> pattern.matcher(FileNames.stem(file)).matches();
    }

    private static String pattern(Path file) {
        return String.valueOf(file.getFileName()).replaceAll("[0-9]+", "0");
    }
}

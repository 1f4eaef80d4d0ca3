package org.fastmra.particles.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.Feedback;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.FileNames;

/**
 * Tells the particles in a folder from the other maps that gather there, by their names. Particles come in series,
 * whose names differ only in their numbers.
 */
final class ParticleFolder {
    /** Warp and RELION put each particle's CTF volume beside it. */
    private static final Pattern CTF = word("ctf|weights|wedge|div|pfmask|tomask");

    /** These name no particles, however many such files a refinement has left. */
    private static final Pattern RESULT =
            word("average|avg|mask|half[12]|halfmap|unfil|postprocess|it[0-9]+_class[0-9]+");

    /** These may also stand in the name of every particle. */
    private static final Pattern LIKELY_RESULT =
            word("mean|sum|masked|ref|reference|template|truth|model|half|class|merged|reconstruct|reconstruction|fsc");

    private static final Pattern NUMBERS = Pattern.compile("[0-9]+([_.-][0-9]+)*");

    private static final Pattern WORD_START = Pattern.compile("(?i)[_.-][a-z]|(?<=[0-9])[a-z]");

    /** Fewer files are no series. */
    private static final int LEAST_SERIES = 3;

    private final Path folder;

    private ParticleFolder(Path folder) {
        this.folder = folder;
    }

    private static Pattern word(String choices) {
        return Pattern.compile("(?i)(^|.*[^a-z])(" + choices + ")([^a-z].*|$)");
    }

    static List<Path> list(Path folder) {
        ParticleFolder reader = new ParticleFolder(folder);
        List<Path> particles = reader.withoutCopies(reader.withoutStrays(reader.withoutCtfVolumes(reader.maps())));
        reader.warnOfSeries(series(particles).values());
        return particles;
    }

    private List<Path> maps() {
        List<Path> maps;
        try (Stream<Path> entries = Files.list(folder)) {
            maps = entries.filter(file -> FileNames.isMap(file) && Files.isRegularFile(file))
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
        return maps;
    }

    private List<Path> withoutCtfVolumes(List<Path> maps) {
        List<Path> images = ifAtLeast(1, maps, matches(CTF).negate());
        if (images.size() < maps.size()) {
            Feedback.current()
                    .warn("Left out " + (maps.size() - images.size()) + " files of " + folder
                            + " that are named like CTF volumes; give the STAR file to have them used.");
        }
        return images;
    }

    private List<Path> withoutStrays(List<Path> maps) {
        List<Path> kept = ifAtLeast(2, maps, matches(RESULT).negate());
        kept = ifAtLeast(
                Math.max(2, (kept.size() + 1) / 2), kept, matches(LIKELY_RESULT).negate());
        Set<String> patterns = series(kept).entrySet().stream()
                .filter(entry -> entry.getValue().size() >= LEAST_SERIES)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        kept = ifAtLeast(
                (kept.size() + 1) / 2,
                kept,
                file -> patterns.contains(pattern(file))
                        || patterns.stream().anyMatch(usual -> isAlike(usual, pattern(file))));
        return reported(maps, kept, "as not named like its particles");
    }

    /** A tomogram that gave only a particle or two differs from the others in a word, as tomo_b_0 from tomo_a_0. */
    private static boolean isAlike(String usual, String other) {
        String[] first = usual.split("[_-]", -1);
        String[] second = other.split("[_-]", -1);
        int last = first.length - 1;
        return first.length == second.length
                && last >= 2
                && first[last].equals(second[last])
                && IntStream.range(0, last)
                                .filter(i -> !first[i].equals(second[i]))
                                .count()
                        == 1;
    }

    /** A converted or filtered copy, as 7.em or 7_lowpass.mrc beside 7.mrc, would put one molecule in both halves. */
    private List<Path> withoutCopies(List<Path> maps) {
        Map<String, Path> originals = new LinkedHashMap<>();
        // MRC is preferred, since only it has a pixel size.
        maps.forEach(file -> originals.merge(FileNames.stem(file), file, (a, b) -> FileNames.isMrc(a) ? a : b));
        Set<Path> kept = new HashSet<>(originals.values());
        for (List<Path> members : series(List.copyOf(originals.values())).values()) {
            long sources = members.stream()
                    .flatMap(file -> beginnings(FileNames.stem(file))
                            .filter(originals::containsKey)
                            .limit(1))
                    .distinct()
                    .count();
            // Particles also extend their tomogram's name, but then they share it.
            if (sources == members.size() && sources > 1) {
                members.forEach(kept::remove);
            }
        }
        return reported(maps, maps.stream().filter(kept::contains).toList(), "as named like copies of its particles");
    }

    /** Returns each start of a name that has a word after it. */
    private static Stream<String> beginnings(String stem) {
        return WORD_START.matcher(stem).results().map(word -> stem.substring(0, word.start()));
    }

    private List<Path> reported(List<Path> all, List<Path> kept, String reason) {
        Set<Path> used = Set.copyOf(kept);
        List<String> left = all.stream()
                .filter(file -> !used.contains(file))
                .map(ParticleFolder::name)
                .toList();
        if (!left.isEmpty()) {
            Feedback.current()
                    .warn("Left out of " + folder + ", " + reason + ": " + Names.some(left)
                            + "; list them in a STAR file to have them used.");
        }
        return kept;
    }

    /** Names cannot tell a second tomogram's particles from a series of other maps, so the user is asked to look. */
    private void warnOfSeries(Collection<List<Path>> series) {
        if (series.size() > 1) {
            List<String> examples = series.stream()
                    .map(members -> members.size() + " like " + name(members.get(0)))
                    .toList();
            Feedback.current()
                    .warn("The maps of " + folder + " are named in " + series.size() + " ways, and all are taken as"
                            + " particles: " + Names.some(examples) + "; move any others out.");
        }
    }

    /** Keeps the files that pass, if there are enough of them and that does not give up the only series. */
    private static List<Path> ifAtLeast(int least, List<Path> files, Predicate<Path> test) {
        List<Path> passed = files.stream().filter(test).toList();
        return passed.size() >= least && (longestSeries(passed) >= 2 || longestSeries(files) < LEAST_SERIES)
                ? passed
                : files;
    }

    private static int longestSeries(List<Path> files) {
        return series(files).values().stream().mapToInt(List::size).max().orElse(0);
    }

    private static Predicate<Path> matches(Pattern pattern) {
        return file -> pattern.matcher(FileNames.stem(file)).matches();
    }

    private static Map<String, List<Path>> series(List<Path> files) {
        return files.stream()
                .collect(Collectors.groupingBy(ParticleFolder::pattern, LinkedHashMap::new, Collectors.toList()));
    }

    private static String pattern(Path file) {
        return NUMBERS.matcher(FileNames.stem(file)).replaceAll("0");
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}

package org.fastmra.notebook.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.io.Maps;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;

/** The paper's five molecules, or the nearest thing at hand, always under a name that says which it is. */
public final class Molecules {
    private record Entry(String id, String name, String symmetry) {
        String accession() {
            return "EMD-" + id;
        }
    }

    private static final List<Entry> PAPER = List.of(
            new Entry("8117", "TRPV1", "C4"),
            new Entry("2660", "80S ribosome", "C1"),
            new Entry("9718", "ISWINCP", "C1"),
            new Entry("3682", "ps1", "C1"),
            new Entry("22116", "MlaFEDB", "C2"));
    private static final Map<String, String> FAMILIAR =
            Map.of("emd_1832", "CMG helicase", "emd_1997", "GroEL", "betagal", "β-galactosidase");
    private static final Pattern MAP_FILE = Pattern.compile("([^.].*)\\.(map|mrc|ccp4)(\\.gz|\\.bz2)?");
    private static final Pattern ACCESSION = Pattern.compile("(?<![a-z])emd[-_]?(\\d+)");

    private final List<Path> files;
    private final Function<String, Volume> deposited;

    /** {@code deposited} returns the map of an accession, or throws {@link FastmraException}. */
    Molecules(Optional<Path> folder, Function<String, Volume> deposited) {
        this.files = folder.map(Molecules::mapsIn).orElse(List.of());
        this.deposited = deposited;
    }

    public static Molecules standard() {
        return new Molecules(
                Optional.ofNullable(System.getenv("FASTMRA_MAPS"))
                        .filter(name -> !name.isBlank())
                        .map(Path::of),
                Maps::load);
    }

    public static List<String> accessions() {
        return PAPER.stream().map(Entry::accession).toList();
    }

    public Volume get(String accession) {
        Entry entry = PAPER.stream()
                .filter(candidate -> candidate.accession().equalsIgnoreCase(accession))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(accession
                        + " is not one of the paper's maps; use one of " + accessions() + ", or load it with map()."));
        try {
            return deposited.apply(entry.accession()).toCube().named(entry.name() + " (" + entry.accession() + ")");
        } catch (FastmraException e) {
            // A file that the user put there and that cannot be read is a fault to mend, not to work around.
            if (files.stream().anyMatch(file -> stem(file).matches("emd[-_]" + entry.id()))) {
                throw e;
            }
            Volume other = copyOf(entry).map(file -> copy(entry, file)).orElseGet(() -> standIn(entry));
            Feedback.current()
                    .warn("The deposited map " + entry.accession() + " is not at hand and was not downloaded; using "
                            + other.name() + ".");
            return other;
        }
    }

    private Optional<Path> copyOf(Entry entry) {
        return files.stream().filter(file -> idIn(file).equals(entry.id())).findFirst();
    }

    private static Volume copy(Entry entry, Path file) {
        String kind = stem(file).matches(".*low[-_]?pass.*") ? "low-passed" : "unverified";
        return Maps.read(file).toCube().named(entry.name() + " (" + kind + " copy of " + entry.accession() + ")");
    }

    /** The folder's other maps go, in order, to the accessions that have no file; so no two rows show the same map. */
    private Volume standIn(Entry entry) {
        int place =
                PAPER.stream().filter(other -> copyOf(other).isEmpty()).toList().indexOf(entry);
        List<Path> spare = files.stream()
                .filter(file -> PAPER.stream().noneMatch(other -> other.id().equals(idIn(file))))
                .toList();
        String role = " (stand-in for " + entry.accession() + ")";
        if (place >= spare.size()) {
            int number = PAPER.indexOf(entry) + 1;
            return Phantom.create(entry.symmetry(), number).named("Phantom " + number + role);
        }
        Path file = spare.get(place);
        String name = FAMILIAR.getOrDefault(stem(file).replace('-', '_'), String.valueOf(file.getFileName()));
        return Maps.read(file).toCube().named(name + role);
    }

    private static List<Path> mapsIn(Path folder) {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> Files.isRegularFile(file) && !stem(file).isEmpty())
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new FastmraException(
                    "FASTMRA_MAPS is " + folder + ", which is not a readable folder; correct it or unset it.", e);
        }
    }

    /** Returns a map file's name in lower case without its extensions, and nothing for another file. */
    private static String stem(Path file) {
        Matcher name = MAP_FILE.matcher(String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT));
        return name.matches() ? name.group(1) : "";
    }

    private static String idIn(Path file) {
        Matcher accession = ACCESSION.matcher(stem(file));
        return accession.find() ? accession.group(1) : "";
    }
}

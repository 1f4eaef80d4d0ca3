package org.fastmra.particles.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fastmra.io.StarTable;

/**
 * What the comments at the top of a file of poses say of the run that wrote it.
 *
 * @param classes their number; junk is the next
 * @param symmetry the group on whose RELION axes the angles put the first class
 */
public record PoseNotes(int classes, String symmetry) {
    private static final String ALIGNED = "# Aligned to one average by fastmra";
    private static final Pattern CLASSES =
            Pattern.compile("# Junk is class ([0-9]{1,4}); class 1 lies on the axes of (\\w+)");

    /** Returns the notes of a list whose angles fastmra wrote. One with no word of junk has none, and no symmetry. */
    public static Optional<PoseNotes> of(ParticleSet set) {
        List<String> notes = set.listing().table().map(ParticleTable::notes).orElse(List.of());
        return notes.stream()
                .map(CLASSES::matcher)
                .filter(Matcher::matches)
                .map(note -> new PoseNotes(Integer.parseInt(note.group(1)) - 1, note.group(2)))
                .findFirst()
                .or(() -> Optional.of(new PoseNotes(0, "C1")).filter(plain -> notes.contains(ALIGNED)));
    }

    String text() {
        return ALIGNED + "\n# Junk is class " + (classes + 1) + "; class 1 lies on the axes of " + symmetry + "\n";
    }

    /** Returns each particle's class, from 1, or 0 for junk. */
    public int[] classesOf(ParticleSet set) {
        StarTable rows = set.listing().table().orElseThrow().rows();
        return IntStream.range(0, set.count())
                .map(row -> classes > 0 && rows.has(PoseFile.CLASS) ? (int) rows.number(row, PoseFile.CLASS) : 1)
                .map(number -> classes > 0 && number == classes + 1 ? 0 : Math.max(1, number))
                .toArray();
    }
}

package org.fastmra.compat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a build offers: subjects, such as classes or commands, and lines about each. Lines are worded so that a harmless
 * change only adds some. The exception is a requirement, which may be dropped but not added.
 */
final class Facts {
    private static final String INDENT = "  ";
    private static final String REQUIRES = "requires ";

    private final Map<String, Set<String>> stated = new LinkedHashMap<>();
    private final Set<Map.Entry<String, String>> implied = new HashSet<>();

    void state(String subject, String line) {
        stated.computeIfAbsent(subject, ignored -> new TreeSet<>()).add(line);
    }

    /** Notes what a user must supply. */
    void require(String subject, String what) {
        state(subject, REQUIRES + what);
    }

    /** Notes a line that is true of this build, but that it does not promise to later ones. */
    void imply(String subject, String line) {
        implied.add(Map.entry(subject, line));
    }

    List<String> subjects() {
        return List.copyOf(stated.keySet());
    }

    /** Returns each way in which a later build breaks a program that relies on these facts. */
    List<String> brokenBy(Facts later) {
        List<String> broken = new ArrayList<>();
        stated.forEach((subject, lines) -> {
            Set<String> now = later.stated.get(subject);
            if (now == null) {
                broken.add(subject + ": gone");
                return;
            }
            for (String line : lines) {
                if (!line.startsWith(REQUIRES)
                        && !now.contains(line)
                        && !later.implied.contains(Map.entry(subject, line))) {
                    broken.add(subject + ": gone or changed: " + line);
                }
            }
            for (String line : now) {
                if (line.startsWith(REQUIRES) && !lines.contains(line)) {
                    broken.add(subject + ": now " + line);
                }
            }
        });
        return broken;
    }

    void write(Path file) throws IOException {
        StringBuilder text = new StringBuilder();
        stated.forEach((subject, lines) -> {
            text.append(subject).append('\n');
            lines.forEach(line -> text.append(INDENT).append(line).append('\n'));
        });
        Files.writeString(file, text);
    }

    static Facts read(Path file) throws IOException {
        Facts facts = new Facts();
        String subject = "";
        for (String line : Files.readAllLines(file)) {
            if (line.startsWith(INDENT)) {
                facts.state(subject, line.substring(INDENT.length()));
            } else {
                subject = line;
            }
        }
        if (facts.stated.isEmpty()) {
            throw new IOException(file + " states nothing, so it would guard nothing; restore it.");
        }
        return facts;
    }
}

package org.fastmra.kernel.internal.install;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line of options as a shell does. */
public final class Words {
    private static final int GAP = 5;
    private static final int LONE_QUOTE = 6;

    private Words() {}

    /** Splits at white space, except within quotes or after a backslash. On Windows, backslashes belong to paths. */
    public static List<String> split(String line) {
        return split(line, !Platform.isWindows());
    }

    static List<String> split(String line, boolean escapes) {
        String escaped = escapes ? "\\\\(.)" : "(?!)()";
        Pattern pieceOrGap = Pattern.compile("\"([^\"]*)\"|'([^']*)'|" + escaped + "|([^\\s\"'])|(\\s+|$)|(.)");
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        for (Matcher match = pieceOrGap.matcher(line); match.find(); ) {
            if (match.group(LONE_QUOTE) != null) {
                throw new IllegalArgumentException("A quote is not closed in: " + line);
            }
            for (int group = 1; group < GAP; group++) {
                word.append(match.group(group) == null ? "" : match.group(group));
            }
            if (match.group(GAP) != null && !word.isEmpty()) {
                words.add(word.toString());
                word.setLength(0);
            }
        }
        return words;
    }
}

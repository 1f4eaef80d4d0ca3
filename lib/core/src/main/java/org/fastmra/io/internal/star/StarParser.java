package org.fastmra.io.internal.star;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.FileFaults;
import org.jspecify.annotations.Nullable;

/** Gathers a STAR file's lines into tables. Blank lines mean nothing, so a stray one never drops particles. */
public final class StarParser {
    private final StarLines lines;
    private final List<StarBlock> tables = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private final List<String> pairValues = new ArrayList<>();
    private final List<StarBlock.Row> rows = new ArrayList<>();
    private @Nullable String block;
    private boolean inLoop;
    private int firstLine;

    private StarParser(StarLines lines) {
        this.lines = lines;
    }

    public static List<StarBlock> parse(Path file) {
        try (StarLines lines = new StarLines(file)) {
            StarParser parser = new StarParser(lines);
            for (StarLines.Line line = lines.next(); line != null; line = lines.next()) {
                Checks.notInterrupted();
                parser.accept(line);
            }
            parser.finishTable();
            if (parser.tables.isEmpty()) {
                throw FileFaults.refuse(file, "is empty of tables", "give a STAR file with a data_ block and columns");
            }
            return parser.tables;
        } catch (IOException e) {
            throw FileFaults.cannotRead(file, e);
        }
    }

    /** Returns the lines of comment at the top of a file. */
    public static List<String> notes(Path file) {
        try (StarLines lines = new StarLines(file)) {
            return lines.notes();
        } catch (IOException e) {
            throw FileFaults.cannotRead(file, e);
        }
    }

    private void accept(StarLines.Line line) {
        List<String> values = line.values();
        String first = values.get(0);
        String keyword = line.startsBare() ? first.toLowerCase(Locale.ROOT) : "";
        // A row may start with a path such as data_1/particle.mrc or _old/particle.mrc.
        boolean fitsLoop = inLoop && values.size() == labels.size();
        boolean isPathRow = fitsLoop && (values.size() > 2 || first.contains("/") || keyword.endsWith(".mrc"));
        if (isPathRow) {
            addRow(values);
        } else if (keyword.startsWith("data_") && values.size() == 1) {
            finishTable();
            block = first.substring("data_".length());
        } else if (block == null) {
            throw lines.fault(
                    keyword.startsWith("<") ? "this is an HTML or XML page" : "there is no data_ line before it",
                    "give a STAR file, in which each table opens with data_ and an optional name");
        } else if (keyword.equals("loop_")) {
            finishTable();
            inLoop = true;
            values.stream().skip(1).forEach(this::addLabel);
        } else if (keyword.startsWith("_")) {
            addLabelLine(values);
        } else if (inLoop) {
            addRow(values);
        } else {
            throw lines.fault("these values belong to no column", "put loop_ and the labels before the rows");
        }
    }

    private void addLabelLine(List<String> values) {
        if (!rows.isEmpty()) {
            finishTable();
        }
        if (labels.isEmpty()) {
            firstLine = lines.number();
        }
        String label = values.get(0);
        if (inLoop) {
            values.forEach(this::addLabel);
        } else if (values.size() == 2) {
            addLabel(label);
            pairValues.add(values.get(1));
        } else if (values.size() == 1) {
            throw lines.fault(label + " has no value", "give it one, or put loop_ before the labels of a table");
        } else {
            throw lines.fault(label + " has " + (values.size() - 1) + " values", "quote a value that has spaces");
        }
    }

    private void addLabel(String text) {
        if (!text.startsWith("_")) {
            throw lines.fault(
                    "\"" + text + "\" stands among a table's labels", "start each label with _, on its own line");
        }
        String label = text.substring(1).replaceFirst("#[0-9]*$", "");
        if (labels.stream().anyMatch(label::equalsIgnoreCase)) {
            throw lines.fault("the label _" + label + " appears twice", "remove one of the two columns");
        }
        labels.add(label);
    }

    private void addRow(List<String> values) {
        if (values.size() != labels.size()) {
            String remedy = values.size() > labels.size()
                    ? "quote any value that has spaces, or add the missing label"
                    : lines.isTerminated()
                            ? "give every column a value, with spaces or tabs between them"
                            : "the file ends here and seems cut short, so copy it again";
            throw lines.fault(
                    "the row has " + values.size() + " values, but data_" + block + " has " + labels.size()
                            + " columns",
                    remedy);
        }
        // Most columns repeat the row above; sharing their strings keeps large files small in memory.
        String[] fields = values.toArray(String[]::new);
        String[] above = rows.isEmpty() ? fields : rows.get(rows.size() - 1).values();
        for (int column = 0; column < fields.length; column++) {
            if (fields[column].equals(above[column])) {
                fields[column] = above[column];
            }
        }
        rows.add(new StarBlock.Row(fields, lines.number()));
    }

    private void finishTable() {
        if (block != null && !labels.isEmpty()) {
            if (!inLoop) {
                rows.add(new StarBlock.Row(pairValues.toArray(String[]::new), firstLine));
            }
            tables.add(new StarBlock(block, inLoop, labels, rows));
        }
        labels.clear();
        pairValues.clear();
        rows.clear();
        inLoop = false;
    }
}

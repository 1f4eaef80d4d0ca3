package org.fastmra.io.internal.star;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fastmra.FastmraException;
import org.jspecify.annotations.Nullable;

/** Decodes a STAR file and cuts its lines into values. */
final class StarLines implements Closeable {
    private static final int MAX_LINE = 1 << 20;
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char UNDECODABLE = '\uFFFD';
    private static final char ESCAPE = 0x1B;
    private static final char DOS_END_OF_FILE = 0x1A;

    private final Path file;
    private final Reader reader;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int filled;
    private int number;
    private boolean afterReturn;
    private boolean isTerminated;

    /** A line's values. Only a first value that is not quoted can be a keyword or a label. */
    record Line(List<String> values, boolean startsBare) {}

    StarLines(Path file) throws IOException {
        this.file = file;
        InputStream bytes = new BufferedInputStream(Files.newInputStream(file));
        try {
            this.reader = new InputStreamReader(bytes, charset(bytes));
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    private static Charset charset(InputStream bytes) throws IOException {
        bytes.mark(2);
        int mark = bytes.read() << 8 | bytes.read();
        bytes.reset();
        return mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    }

    /** Returns the number of the last line read, counted from 1. */
    int number() {
        return number;
    }

    /** Returns whether the last line read had a line end. */
    boolean isTerminated() {
        return isTerminated;
    }

    FastmraException fault(String cause, String remedy) {
        return new FastmraException(file + ", line " + number + ": " + cause + "; " + remedy + ".");
    }

    /** Returns the next line that has any value, or null at the end. */
    @Nullable
    Line next() throws IOException {
        while (readLine()) {
            Line values = split();
            if (!values.values().isEmpty()) {
                return values;
            }
        }
        return null;
    }

    /** Returns the comments that come before the first value, with no space around them. */
    List<String> notes() throws IOException {
        List<String> notes = new ArrayList<>();
        while (readLine() && split().values().isEmpty()) {
            notes.add(line.toString().replace('\u00A0', ' ').strip());
        }
        return notes;
    }

    private boolean readLine() throws IOException {
        line.setLength(0);
        number++;
        isTerminated = false;
        for (int c = read(); c >= 0; c = read()) {
            boolean endsCrLf = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (endsCrLf || c == BYTE_ORDER_MARK || c == DOS_END_OF_FILE) {
                continue;
            }
            if (c == '\n' || c == '\r') {
                isTerminated = true;
                return true;
            }
            if (c == 0) {
                throw fault(
                        "there is a NUL byte, as in binary data or UTF-16 with no byte-order mark",
                        "give a STAR file in UTF-8");
            }
            if (c == ESCAPE) {
                throw fault(
                        "there is a terminal's colour code", "write the file again without, as by grep --color=never");
            }
            if (line.length() == MAX_LINE) {
                throw fault("the line is longer than the limit of 1 MB", "check that this is a STAR file");
            }
            line.append((char) c);
        }
        return !line.isEmpty();
    }

    /** Returns the next character, or -1. A buffered reader would take its lock for each. */
    private int read() throws IOException {
        if (position >= filled) {
            filled = reader.read(buffer);
            position = 0;
        }
        return filled < 0 ? -1 : buffer[position++];
    }

    private Line split() {
        List<String> values = new ArrayList<>();
        boolean startsBare = true;
        for (int at = skipSpace(0); at < line.length() && line.charAt(at) != '#'; at = skipSpace(at)) {
            char first = line.charAt(at);
            boolean isQuoted = first == '"' || first == '\'';
            int end = at + 1;
            while (end < line.length() && !(isQuoted ? closesQuote(end, first) : isSpace(end))) {
                end++;
            }
            if (isQuoted && end == line.length()) {
                throw fault("the quote " + first + " is never closed", "close it on the same line");
            }
            String value = line.substring(isQuoted ? at + 1 : at, end);
            if (value.indexOf(UNDECODABLE) >= 0) {
                throw fault("the value \"" + value + "\" is not UTF-8 text", "save the file as UTF-8");
            }
            startsBare &= !(isQuoted && values.isEmpty());
            values.add(value);
            at = isQuoted ? end + 1 : end;
        }
        return new Line(values, startsBare);
    }

    private boolean closesQuote(int at, char quote) {
        return line.charAt(at) == quote && (at + 1 == line.length() || isSpace(at + 1));
    }

    private int skipSpace(int from) {
        int at = from;
        while (at < line.length() && isSpace(at)) {
            at++;
        }
        return at;
    }

    /** Text pasted from a web page has no-break spaces. */
    private boolean isSpace(int at) {
        char c = line.charAt(at);
        return c == ' ' || c == '\t' || c == '\f' || c == '\u00A0';
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}

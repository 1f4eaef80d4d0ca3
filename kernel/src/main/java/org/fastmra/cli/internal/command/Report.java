package org.fastmra.cli.internal.command;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a command has to say, gathered both as lines for a reader and as values for {@code --json}. */
public final class Report {
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final List<Map.Entry<String, String>> lines = new ArrayList<>();

    /** Adds a text, number, boolean, array, list or map to the JSON. An empty optional or a NaN becomes null. */
    public Report put(String key, Object value) {
        values.put(key, value);
        return this;
    }

    /** Adds a line to the text. */
    public Report line(String label, String text) {
        lines.add(Map.entry(label, text));
        return this;
    }

    /** Gives the lines of a label another text. */
    public Report replace(String label, String text) {
        lines.replaceAll(line -> line.getKey().equals(label) ? Map.entry(label, text) : line);
        return this;
    }

    String text() {
        int width =
                lines.stream().mapToInt(line -> line.getKey().length()).max().orElse(0) + 2;
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, String> line : lines) {
            text.append(line.getKey()).append(" ".repeat(width - line.getKey().length()));
            text.append(line.getValue()).append(System.lineSeparator());
        }
        return text.toString();
    }

    String json() {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            write(json, values);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + System.lineSeparator();
    }

    private static void write(JsonWriter json, @Nullable Object value) throws IOException {
        if (value instanceof OptionalDouble optional) {
            write(json, optional.orElse(Double.NaN));
        } else if (value == null || (value instanceof Number number && !Double.isFinite(number.doubleValue()))) {
            json.nullValue();
        } else if (value instanceof Number number) {
            json.value(number);
        } else if (value instanceof Boolean flag) {
            json.value(flag);
        } else if (value instanceof Map<?, ?> map) {
            json.beginObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(json.name(String.valueOf(entry.getKey())), entry.getValue());
            }
            json.endObject();
        } else if (value instanceof List<?> list) {
            write(json, list.toArray());
        } else if (value.getClass().isArray()) {
            json.beginArray();
            for (int i = 0; i < Array.getLength(value); i++) {
                write(json, Array.get(value, i));
            }
            json.endArray();
        } else {
            json.value(value.toString());
        }
    }
}

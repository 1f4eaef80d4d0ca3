package org.fastmra.kernel.internal.session;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.fastmra.io.internal.FileFaults;

/** Reads code from files. */
final class Scripts {
    private Scripts() {}

    /** Returns the start of a script, or of each code cell of a notebook. */
    static List<Place> read(Path file) {
        String text = text(file);
        if (file.toString().endsWith(".ipynb")) {
            return cells(file, text);
        }
        // A #! line becomes a comment, which keeps the numbers of the lines.
        return List.of(new Place(file.toString(), text.replaceFirst("^#!", "//"), 0));
    }

    /** Returns a file's text, without the byte order mark that some editors write. */
    static String text(Path file) {
        try {
            return Files.readString(file).replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw FileFaults.refuse(file, "is not UTF-8 text", "save it as UTF-8");
        } catch (IOException e) {
            throw FileFaults.cannotRead(file, e);
        }
    }

    private static List<Place> cells(Path file, String json) {
        try {
            JsonElement cells = JsonParser.parseString(json).getAsJsonObject().get("cells");
            if (cells == null) {
                throw new JsonParseException("no cells");
            }
            List<Place> code = new ArrayList<>();
            for (JsonElement element : cells.getAsJsonArray()) {
                JsonObject cell = element.getAsJsonObject();
                if (joined(cell, "cell_type").equals("code")) {
                    code.add(new Place(file + ", code cell " + (code.size() + 1), joined(cell, "source"), 0));
                }
            }
            return code;
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException e) {
            throw FileFaults.refuse(file, "is not a notebook of format 4", "open it in Jupyter and save it again");
        }
    }

    /** A notebook stores text either whole or as a list of lines. */
    private static String joined(JsonObject cell, String key) {
        JsonElement text = cell.get(key);
        if (text == null) {
            throw new JsonParseException("no " + key);
        }
        return text.isJsonArray()
                ? text.getAsJsonArray().asList().stream()
                        .map(JsonElement::getAsString)
                        .collect(Collectors.joining())
                : text.getAsString();
    }
}

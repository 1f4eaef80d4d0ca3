package org.fastmra.compat;

import java.util.List;
import java.util.stream.Collectors;
import org.fastmra.notebook.Notebook;

/** The library's types that a cell can name with no import. */
final class CellNames {
    private CellNames() {}

    static List<String> of(Facts api) {
        List<String> imports = Notebook.imports();
        return api.subjects().stream()
                .filter(type -> !type.contains("$"))
                .filter(type -> imports.contains("import " + type.replaceFirst("\\w+$", "*;")))
                .toList();
    }

    /** Returns a script that compiles only while each short name means the same type, and no other as well. */
    static String script(Facts api) {
        return of(api).stream()
                .map(type -> "    { Class<" + type + "> type = " + simple(type) + ".class; }\n")
                .collect(Collectors.joining("", "{\n", "}\n"));
    }

    static String simple(String type) {
        return type.substring(type.lastIndexOf('.') + 1);
    }
}

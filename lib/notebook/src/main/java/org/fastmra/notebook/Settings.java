package org.fastmra.notebook;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fastmra.notebook.internal.Numbers;
import org.fastmra.notebook.internal.TableFormats;
import tech.tablesaw.api.Table;

/**
 * Picks a notebook's parameters for one scale, and remembers them so as to show what was reduced.
 *
 * <pre>{@code
 * var settings = settings(Scale.fromEnvironment());
 * int count = settings.pick("observations", 1_000_000, 50_000, 2_000);
 * settings
 * }</pre>
 */
public final class Settings {
    private record Choice(Object here, Object paper) {}

    private final Scale scale;
    private final Map<String, Choice> choices = new LinkedHashMap<>();

    Settings(Scale scale) {
        this.scale = scale;
    }

    /** Returns the one of three values that belongs to this scale, and notes it under {@code name}. */
    public <T> T pick(String name, T paper, T quick, T test) {
        T value =
                switch (scale) {
                    case PAPER -> paper;
                    case QUICK -> quick;
                    case TEST -> test;
                };
        choices.put(name, new Choice(value, paper));
        return value;
    }

    /** Returns a new table, named after the scale: {@code setting}, {@code this run} and {@code paper scale}. */
    public Table table() {
        var rows = new Rows(List.of("setting", "this run", "paper scale"));
        choices.forEach(
                (name, choice) -> rows.add(name, Numbers.readable(choice.here()), Numbers.readable(choice.paper())));
        return rows.table()
                .setName(
                        scale == Scale.PAPER
                                ? "These outputs are from a run at paper scale"
                                : "These outputs are from a run at a reduced scale (" + scale + ")");
    }

    @Override
    public String toString() {
        return TableFormats.text(table());
    }
}

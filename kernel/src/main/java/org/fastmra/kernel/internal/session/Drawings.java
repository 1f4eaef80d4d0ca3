package org.fastmra.kernel.internal.session;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Map;
import java.util.StringJoiner;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;
import org.fastmra.notebook.internal.JJavaExtension;
import org.jspecify.annotations.Nullable;

/** JJava's renderer, taught the library's values, arrays and null. */
public final class Drawings extends Renderer {
    private static final int ARRAY_ELEMENTS = 1000;

    @Override
    public DisplayData render(@Nullable Object value, Map<String, Object> parameters) {
        if (value instanceof DisplayData data) {
            return data;
        }
        if (value == null || value.getClass().isArray()) {
            return new DisplayData(text(value, ARRAY_ELEMENTS));
        }
        DisplayData data = new DisplayData();
        return JJavaExtension.draw(value, data) ? data : super.render(value, parameters);
    }

    @Override
    public DisplayData renderAs(@Nullable Object value, Map<String, Object> parameters, String... types) {
        if (value == null || value instanceof DisplayData || types.length == 0) {
            return render(value, parameters);
        }
        DisplayData asked = super.renderAs(value, parameters, types);
        DisplayData own = new DisplayData();
        boolean drawn = JJavaExtension.draw(value, own);
        return drawn && Arrays.stream(types).map(MIMEType::parse).noneMatch(asked::hasDataForType) ? own : asked;
    }

    /** Returns a value's text; for an array, about {@code elements} of its elements at most. */
    static String text(@Nullable Object value, int elements) {
        if (value == null || !value.getClass().isArray()) {
            return String.valueOf(value);
        }
        int length = Array.getLength(value);
        boolean nested = value.getClass().getComponentType().isArray();
        int shown = Math.min(length, nested ? (int) Math.ceil(Math.sqrt(elements)) : elements);
        StringJoiner text = new StringJoiner(", ", "[", "]");
        for (int i = 0; i < shown; i++) {
            text.add(text(Array.get(value, i), Math.max(1, elements / shown)));
        }
        return (shown < length ? text.add("... " + (length - shown) + " more") : text).toString();
    }
}

package org.fastmra.kernel.internal.execution;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The static fields that hold a session's variables. When JShell compiles a variable again it makes a new class, whose
 * field is null, and never unloads the old one, whose field keeps the value alive. Both are put right here.
 */
public final class Variables {
    /** For each name, every field that it has had, the current one last. */
    private final Map<String, List<Field>> fields = new HashMap<>();

    private final Map<String, Object> lost = new HashMap<>();

    Variables() {}

    /** Returns the variables that one of JShell's wrapper classes declares. */
    static List<Field> declaredBy(Class<?> type) {
        return isWrapper(type)
                ? Arrays.stream(type.getDeclaredFields())
                        .filter(field -> !field.isSynthetic())
                        .toList()
                : List.of();
    }

    /** Tells a class that JShell wraps a snippet in from one that the user wrote, which is nested in such a one. */
    static boolean isWrapper(Class<?> type) {
        return type.getName().matches("REPL\\.\\$JShell\\$\\d+[A-Z]*");
    }

    /** Takes note of a new class. Its variables start with their earlier values, if their types are the same. */
    synchronized void adopt(Class<?> type) {
        for (Field field : declaredBy(type)) {
            field.setAccessible(true);
            List<Field> history = fields.computeIfAbsent(field.getName(), name -> new ArrayList<>());
            if (!history.isEmpty()) {
                Field before = history.get(history.size() - 1);
                Object value = get(before);
                if (sameType(before, field)) {
                    set(field, value);
                } else if (value != null) {
                    lost.put(field.getName(), value);
                }
            }
            history.add(field);
        }
    }

    /** Makes former fields follow the current ones: old lambdas still read them, and old values must be let go. */
    synchronized void settle() {
        for (List<Field> history : fields.values()) {
            Field current = history.get(history.size() - 1);
            for (Field former : history.subList(0, history.size() - 1)) {
                if (sameType(former, current)) {
                    set(former, get(current));
                } else {
                    clear(former);
                }
            }
        }
    }

    /** Returns, by name, the values that could not be kept since this was last asked, and lets go of them. */
    public synchronized Map<String, Object> takeLost() {
        Map<String, Object> values = Map.copyOf(lost);
        lost.clear();
        return values;
    }

    public synchronized @Nullable Object value(String name) {
        List<Field> history = fields.get(name);
        return history == null ? null : get(history.get(history.size() - 1));
    }

    public synchronized void assign(String name, @Nullable Object value) {
        List<Field> history = fields.get(name);
        if (history != null) {
            set(history.get(history.size() - 1), value);
            settle();
        }
    }

    /** Lets go of a variable's value. */
    public synchronized void forget(String name) {
        fields.getOrDefault(name, List.of()).forEach(Variables::clear);
        fields.remove(name);
    }

    /** Type arguments count: a list of a class that was since replaced would fail at its first element. */
    private static boolean sameType(Field first, Field second) {
        return first.getGenericType().equals(second.getGenericType());
    }

    private static void clear(Field field) {
        if (!field.getType().isPrimitive()) {
            set(field, null);
        }
    }

    private static @Nullable Object get(Field field) {
        try {
            return field.get(null);
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    private static void set(Field field, @Nullable Object value) {
        try {
            field.set(null, value);
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}

package org.fastmra.notebook.internal.cache;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fastmra.data.Estimate;
import org.fastmra.data.internal.CodeVersion;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Source;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A digest of an immutable value by its classes and all their fields, so that no setting can be left out. It is the same
 * in every process. Transient fields hold no settings, and are passed over.
 */
final class ValueDigest {
    /** Their text is exact, and the same in every process. */
    private static final Set<Class<?>> PLAIN = Set.of(
            String.class,
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            OptionalInt.class,
            OptionalLong.class);

    private static final int DIGEST_BYTES = 16;

    /** A part of a value whose fields do not say what it does: a user's class, which may be edited, or a lambda. */
    static final class OpaqueException extends Exception {
        private static final long serialVersionUID = 1L;

        OpaqueException(Class<?> type) {
            super(type.isHidden() ? "a lambda" : "a " + type.getName());
        }
    }

    private final MessageDigest digest = CodeVersion.sha256();
    private final Predicate<Class<?>> isVersioned;

    private ValueDigest(Predicate<Class<?>> isVersioned) {
        this.isVersioned = isVersioned;
    }

    /** {@code isVersioned} tells the classes whose code is accounted for elsewhere in the key. */
    static String of(Object value, Predicate<Class<?>> isVersioned) throws OpaqueException {
        ValueDigest walk = new ValueDigest(isVersioned);
        walk.add(value);
        return walk.hex();
    }

    static String ofText(String text) {
        ValueDigest walk = new ValueDigest(type -> false);
        walk.addText(text);
        return walk.hex();
    }

    private void add(@Nullable Object value) throws OpaqueException {
        if (value == null) {
            addText("null");
        } else if (value instanceof ResultCache.Cached<?> cached) {
            add(cached.method());
        } else if (value instanceof List<?> list) {
            // Equal lists come in many classes.
            add(list.toArray());
        } else {
            addText(value.getClass().getName());
            addContent(value);
        }
    }

    private void addContent(Object value) throws OpaqueException {
        Class<?> type = value.getClass();
        if (PLAIN.contains(type)) {
            addText(value.toString());
        } else if (value instanceof Double || value instanceof Float) {
            addNumber(Double.doubleToLongBits(((Number) value).doubleValue()));
        } else if (value instanceof OptionalDouble optional) {
            add(optional.stream().toArray());
        } else if (value instanceof Optional<?> optional) {
            add(optional.orElse(null));
        } else if (value instanceof Complex number) {
            add(new double[] {number.getReal(), number.getImaginary()});
        } else if (type.isArray()) {
            addNumber(Array.getLength(value));
            for (int i = 0; i < Array.getLength(value); i++) {
                add(Array.get(value, i));
            }
        } else if (type.isHidden() || !isVersioned.test(type)) {
            throw new OpaqueException(type);
        } else if (value instanceof Enum<?> constant) {
            addText(constant.name());
        } else if (value instanceof Source source) {
            // A source's fields say where its numbers are, and not what they are.
            add(List.of(source.fingerprint(), source.rows(), source.columns(), source.count()));
        } else {
            for (Field field : fields(type)) {
                add(read(field, value));
            }
        }
    }

    private List<Field> fields(Class<?> type) throws OpaqueException {
        List<Field> fields = new ArrayList<>();
        for (Class<?> owner = type; owner != Object.class && owner != Record.class; owner = owner.getSuperclass()) {
            if (!isVersioned.test(owner)) {
                throw new OpaqueException(owner);
            }
            Arrays.stream(owner.getDeclaredFields())
                    .filter(ValueDigest::determinesResults)
                    .sorted(Comparator.comparing(Field::getName))
                    .forEach(fields::add);
        }
        return fields;
    }

    private static boolean determinesResults(Field field) {
        Class<?> owner = field.getDeclaringClass();
        boolean isWallTime =
                Estimate.class.isAssignableFrom(owner) && field.getName().equals("seconds");
        // It only turns numbers into a signal for the user to look at.
        boolean isDecoder = owner == Dataset.class && field.getType() == Function.class;
        return (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0 && !isWallTime && !isDecoder;
    }

    private static @Nullable Object read(Field field, Object owner) {
        try {
            field.setAccessible(true);
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new LinkageError("The library's own field " + field + " cannot be read.", e);
        }
    }

    /** The length keeps "ab", "c" apart from "a", "bc". */
    private void addText(String text) {
        addNumber(text.length());
        ByteBuffer bytes = ByteBuffer.allocate(Character.BYTES * text.length());
        bytes.asCharBuffer().put(text);
        digest.update(bytes);
    }

    private void addNumber(long number) {
        digest.update(ByteBuffer.allocate(Long.BYTES).putLong(number).array());
    }

    private String hex() {
        return HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
    }
}

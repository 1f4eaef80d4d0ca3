package org.fastmra.cli.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The estimators by name, with the options that each uses. */
enum Method {
    AUTO(),
    FAST_MLE("--rotations", "--grid", "--sweeps"),
    REGRESSION("--rotations", "--grid", "--sweeps"),
    EM("--rotations", "--grid", "--init", "--iterations"),
    BISPECTRUM(),
    SINGLE_PASS("--rotations", "--grid");

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<String> options;

    Method(String... options) {
        this.options = Set.of(options);
    }

    boolean uses(String option) {
        return options.contains(option);
    }

    static Optional<Method> named(String name) {
        return Arrays.stream(values())
                .filter(method -> method.toString().equalsIgnoreCase(name))
                .findFirst();
    }

    /** Lists methods as "a, b or c". */
    static String list(Predicate<Method> which) {
        List<String> names =
                Arrays.stream(values()).filter(which).map(Method::toString).toList();
        int last = names.size() - 1;
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " or " + names.get(last);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static final class Converter implements ITypeConverter<Method> {
        @Override
        public Method convert(String name) {
            return named(name)
                    .orElseThrow(() -> new TypeConversionException(
                            "there is no method '" + name + "'; use " + list(method -> true) + "."));
        }
    }
}

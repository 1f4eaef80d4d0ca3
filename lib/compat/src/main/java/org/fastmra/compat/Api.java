package org.fastmra.compat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The public and protected types and members outside the internal packages. */
final class Api {
    private static final Pattern HIDDEN = Pattern.compile(".*\\.internal\\..*|org\\.fastmra\\.(bench|compat)\\..*");

    /** The interfaces here are implemented by the library only, and may gain methods. */
    private static final String CLOSED_PACKAGE = "org.fastmra.data";

    private final Facts facts;
    private final Class<?> type;

    private Api(Facts facts, Class<?> type) {
        this.facts = facts;
        this.type = type;
    }

    /** Describes the class path. Spark's own types are not on it, and come from a built checkout. */
    static Facts survey(Path checkout) throws IOException {
        List<URL> urls = new ArrayList<>();
        try (Stream<Path> spark = Files.list(checkout.resolve("lib/spark/target/spark/jars"))) {
            for (Path entry : Stream.concat(Classes.classPath().stream(), spark).toList()) {
                urls.add(entry.toUri().toURL());
            }
        }
        try (var loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            return of(Classes.load(loader, name -> !HIDDEN.matcher(name).matches()));
        }
    }

    static Facts of(List<Class<?>> types) {
        Facts facts = new Facts();
        types.stream().filter(Api::isVisible).forEach(type -> new Api(facts, type).describe());
        return facts;
    }

    private void describe() {
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
        state(("is " + kind + " " + variables(type.getTypeParameters())).strip());
        if (isOpen()) {
            state("can be extended");
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor.getModifiers())) {
                String line = variables(constructor.getTypeParameters()) + "new" + parameters(constructor);
                member(constructor, line, true);
            }
        }
        supertypes(type);
        Stream.of(type.getMethods()).forEach(this::method);
        Stream.of(type.getFields()).forEach(this::field);
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            Stream.of(owner.getDeclaredMethods()).filter(Api::isProtected).forEach(this::method);
            Stream.of(owner.getDeclaredFields()).filter(Api::isProtected).forEach(this::field);
        }
    }

    private void supertypes(Class<?> child) {
        List<Type> parents = new ArrayList<>(List.of(child.getGenericInterfaces()));
        List<Class<?>> raw = new ArrayList<>(List.of(child.getInterfaces()));
        if (child.getSuperclass() != null && child.getSuperclass() != Object.class) {
            parents.add(child.getGenericSuperclass());
            raw.add(child.getSuperclass());
        }
        for (int i = 0; i < raw.size(); i++) {
            if (isPromised(raw.get(i))) {
                state("is a " + parents.get(i).getTypeName());
            }
            // What lies above a type of the JDK differs between versions of Java.
            if (raw.get(i).getName().startsWith("org.fastmra.")) {
                supertypes(raw.get(i));
            }
        }
    }

    private void method(Method method) {
        String line = variables(method.getTypeParameters())
                + method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method);
        // A bridge counts as inherited: it keeps compiled callers working, but no source can name it.
        boolean own = isOwn(method) && !method.isSynthetic();
        member(method, line, own);
        if (isOpen() && Modifier.isAbstract(method.getModifiers())) {
            facts.require(type.getName(), line);
        }
        if (isOpen() && !type.isInterface() && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
            note("can override " + line, own);
        }
    }

    private void field(Field field) {
        String line = field.getGenericType().getTypeName() + " " + field.getName();
        member(field, line, isOwn(field));
        if (!Modifier.isFinal(field.getModifiers())) {
            note("can set " + line, isOwn(field));
        }
    }

    private void member(Member member, String signature, boolean own) {
        String line = (Modifier.isStatic(member.getModifiers()) ? "static " : "") + signature;
        // Only a subclass can call the constructor of an abstract class.
        if (isProtected(member) || (member instanceof Constructor && Modifier.isAbstract(type.getModifiers()))) {
            note("protected " + line, own);
        } else {
            note(line, own);
            note("protected " + line, false);
        }
    }

    /** An inherited member is promised by the type that declares it, but may stand in for one that has moved up. */
    private void note(String line, boolean own) {
        if (own) {
            state(line);
        } else {
            facts.imply(type.getName(), line);
        }
    }

    private void state(String line) {
        facts.state(type.getName(), line);
    }

    private boolean isOwn(Member member) {
        return member.getDeclaringClass() == type || !isPromised(member.getDeclaringClass());
    }

    private boolean isOpen() {
        if (type.isSealed() || Modifier.isFinal(type.getModifiers())) {
            return false;
        }
        return type.isInterface()
                ? !type.getPackageName().equals(CLOSED_PACKAGE)
                : Stream.of(type.getDeclaredConstructors()).anyMatch(each -> isVisible(each.getModifiers()));
    }

    private static String parameters(Executable code) {
        String list = join(List.of(code.getGenericParameterTypes()), Type::getTypeName, ", ");
        List<Class<?>> checked = Stream.of(code.getExceptionTypes())
                .filter(thrown ->
                        !RuntimeException.class.isAssignableFrom(thrown) && !Error.class.isAssignableFrom(thrown))
                .toList();
        return "(" + (code.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")"
                + (checked.isEmpty() ? "" : " throws " + join(checked, Class::getName, ", "));
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0 ? "" : "<" + join(List.of(variables), Api::variable, ", ") + "> ";
    }

    private static String variable(TypeVariable<?> variable) {
        String bounds = join(List.of(variable.getBounds()), Type::getTypeName, " & ");
        return variable.getName() + (bounds.equals("java.lang.Object") ? "" : " extends " + bounds);
    }

    private static <T> String join(List<T> items, Function<T, String> name, String separator) {
        return items.stream().map(name).collect(Collectors.joining(separator));
    }

    private static boolean isPromised(Class<?> type) {
        return isVisible(type) && !type.getName().contains(".internal.");
    }

    private static boolean isProtected(Member member) {
        return Modifier.isProtected(member.getModifiers());
    }

    private static boolean isVisible(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}

package org.fastmra.compat;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds fastmra's classes on the class path. */
final class Classes {
    private Classes() {}

    static List<Path> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .filter(Files::exists)
                .toList();
    }

    /** Loads, in order and without initialising them, the classes whose names are wanted. */
    static List<Class<?>> load(ClassLoader loader, Predicate<String> wanted) throws IOException {
        Set<String> names = new TreeSet<>();
        for (Path entry : classPath()) {
            if (Files.isDirectory(entry)) {
                names.addAll(names(entry));
            } else {
                try (FileSystem jar = FileSystems.newFileSystem(entry)) {
                    names.addAll(names(jar.getPath("/")));
                }
            }
        }
        List<Class<?>> classes = new ArrayList<>();
        for (String name : names.stream().filter(wanted).toList()) {
            try {
                classes.add(Class.forName(name, false, loader));
            } catch (ClassNotFoundException e) {
                throw new IOException("The class file of " + name + " cannot be loaded.", e);
            }
        }
        return classes;
    }

    private static List<String> names(Path root) throws IOException {
        Path ours = root.resolve("org/fastmra");
        if (!Files.exists(ours)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(ours)) {
            return files.map(file -> root.relativize(file).toString())
                    .filter(name -> name.endsWith(".class"))
                    .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
                    .toList();
        }
    }
}

package org.fastmra.kernel.internal.session;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jdk.jshell.SourceCodeAnalysis.Documentation;
import org.fastmra.Feedback;
import org.fastmra.kernel.internal.install.Installation;

/** Shows the library's Javadoc, from the sources that lie beside its jars. */
public final class Javadocs {
    private static boolean offered;

    private Javadocs() {}

    /** JShell looks only in the JDK's sources, and has no public way to be told of others. */
    public static synchronized void offerToJShell() {
        if (offered) {
            return;
        }
        offered = true;
        try {
            List<Path> sources = new ArrayList<>(List.of(Installation.lib().resolve("sources")));
            Path jdk = Path.of(System.getProperty("java.home"), "lib", "src.zip");
            if (Files.isReadable(jdk)) {
                // It stays open: JShell reads from it for as long as it runs.
                try (Stream<Path> modules =
                        Files.list(FileSystems.newFileSystem(jdk).getPath("/"))) {
                    modules.forEach(sources::add);
                }
            }
            Field field =
                    Class.forName("jdk.jshell.SourceCodeAnalysisImpl").getDeclaredField("availableSourcesOverride");
            field.setAccessible(true);
            field.set(null, sources);
        } catch (IOException | ReflectiveOperationException | InaccessibleObjectException e) {
            Feedback.current().warn("On this Java, help shows signatures without their Javadoc (" + e + ").");
        }
    }

    static String withoutPackages(String types) {
        return types.replaceAll("\\b(?:[a-z]\\w*\\.)+(?=[A-Z])", "");
    }

    /** Returns a signature and its comment as plain text. */
    static String format(Documentation documentation) {
        String signature = withoutPackages(documentation.signature());
        String comment = documentation.javadoc();
        if (comment == null || comment.isBlank()) {
            return signature;
        }
        String text = comment.replaceAll("</?(p|pre|ul|ol|em|i|b|code|strong|blockquote|su[bp])>|</li>", "")
                .replace("<li>", "- ")
                .replaceAll("\\{@(?:code|link|linkplain|literal)\\s+#?((?:[^{}]|\\{[^{}]*})*)}", "$1")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&")
                .replaceAll("(?m)^ ", "");
        return signature + "\n" + text.strip().indent(4).stripTrailing();
    }
}

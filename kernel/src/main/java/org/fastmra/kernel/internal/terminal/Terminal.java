package org.fastmra.kernel.internal.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import jdk.jshell.tool.JavaShellToolBuilder;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.common.Image;
import org.dflib.jjava.jupyter.kernel.display.common.Text;
import org.fastmra.internal.simd.VectorModule;
import org.fastmra.kernel.internal.install.Jvm;
import org.fastmra.kernel.internal.session.CellFailure;
import org.fastmra.kernel.internal.session.Drawings;
import org.fastmra.kernel.internal.session.FrontEnd;
import org.fastmra.kernel.internal.session.Javadocs;
import org.fastmra.kernel.internal.session.Screen;
import org.fastmra.kernel.internal.session.Session;
import org.fastmra.notebook.internal.JJavaExtension;
import org.jspecify.annotations.Nullable;

/** The two front ends without a browser. Each saves figures in the folder that it is given, and returns an exit status. */
public final class Terminal {
    private Terminal() {}

    /** Runs a script up to its first error, showing each table and figure that a top-level expression gives, and its final value. */
    public static int run(Path script, List<String> arguments, Path figures) {
        Session session = new Session(System.getenv());
        Screen screen = install(figures, session::runNested);
        AtomicBoolean wasShown = new AtomicBoolean();
        session.onExpression(value -> {
            DisplayData data = value instanceof DisplayData rendered ? rendered : new DisplayData();
            wasShown.set(value instanceof DisplayData || JJavaExtension.draw(value, data));
            if (wasShown.get()) {
                screen.show(data);
            }
        });
        try {
            session.resume();
            session.run(script, arguments, value -> {
                if (!wasShown.get()) {
                    screen.show(FrontEnd.current().renderer().render(value));
                }
            });
            return 0;
        } catch (CellFailure failure) {
            failure.lines().forEach(System.err::println);
            return 1;
        }
    }

    /** Runs the JDK's JShell tool, to which {@code arguments} are passed on. */
    public static int shell(List<String> arguments, Path figures) throws Exception {
        install(figures, code -> {
            throw new UnsupportedOperationException("eval works in notebooks and scripts; here, use /open FILE.");
        });
        Javadocs.offerToJShell();
        VectorModule.load();
        List<String> options = new ArrayList<>(List.of("--execution", ShellControl.NAME));
        options.addAll(List.of("--class-path", System.getProperty("java.class.path")));
        options.addAll(List.of("--startup", importsFile().toString()));
        if (Jvm.hasPreview()) {
            options.add(Jvm.PREVIEW);
        }
        options.addAll(arguments);
        Chains.install();
        return JavaShellToolBuilder.builder().start(options.toArray(String[]::new));
    }

    private static Path importsFile() throws IOException {
        Path file = Files.createTempFile("fastmra-imports", ".jsh");
        file.toFile().deleteOnExit();
        return Files.write(file, Session.imports());
    }

    private static Screen install(Path figures, Function<String, @Nullable Object> evaluator) {
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        Drawings drawings = new Drawings();
        Image.registerAll(drawings);
        Text.registerAll(drawings);
        Screen screen = new TerminalScreen(figures);
        new FrontEnd(drawings, screen, evaluator).install();
        return screen;
    }
}

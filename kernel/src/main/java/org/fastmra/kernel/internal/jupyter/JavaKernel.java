package org.fastmra.kernel.internal.jupyter;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.JupyterIO;
import org.dflib.jjava.jupyter.kernel.LanguageInfo;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.dflib.jjava.jupyter.kernel.comm.CommManager;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.magic.MagicsRegistry;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import org.dflib.jjava.jupyter.messages.MessageContext;
import org.fastmra.kernel.internal.install.Installation;
import org.fastmra.kernel.internal.session.Assistant;
import org.fastmra.kernel.internal.session.CellFailure;
import org.fastmra.kernel.internal.session.Drawings;
import org.fastmra.kernel.internal.session.FrontEnd;
import org.fastmra.kernel.internal.session.Session;
import org.jspecify.annotations.Nullable;

/** The session as a JJava kernel, which is also what JJava's extensions in added jars expect to find. */
final class JavaKernel extends BaseKernel {
    private final CompletableFuture<Session> starting;
    private final Outbox outbox;
    private volatile boolean awaited;

    JavaKernel(CompletableFuture<Session> starting, Outbox outbox) {
        super(
                "fastmra",
                Installation.version(),
                new LanguageInfo.Builder("java")
                        .version(System.getProperty("java.version"))
                        .mimetype("text/x-java")
                        .fileExtension(".jsh")
                        .pygments("java")
                        .codemirror("java")
                        .build(),
                List.of(),
                null,
                new Streams(),
                new CommManager(),
                new Drawings(),
                null,
                new MagicsRegistry(),
                false,
                new StringStyler.Builder().build());
        this.outbox = outbox;
        this.starting = starting.thenApply(session -> {
            session.onClasspathChange(this::installExtensions);
            if (!awaited) {
                session.warmUp();
            }
            return session;
        });
        commManager.setIOPubChannel(outbox);
        new FrontEnd(renderer, outbox, this::evalRaw).install();
    }

    /** Waits until the session has started. If it could not, every cell is told why. */
    Session session() {
        awaited = true;
        try {
            return starting.join();
        } catch (CompletionException e) {
            throw CellFailure.of(e.getCause() == null ? e : e.getCause());
        }
    }

    /** Sends what follows to the cell that {@code request} runs. */
    void attach(MessageContext request) {
        outbox.attach(request);
        commManager.setMessageContext(request);
        ((Streams) io).attach(new ShellReplyEnvironment(null, null, outbox, request) {});
    }

    @Override
    public @Nullable Object evalRaw(String source) {
        return session().runNested(source);
    }

    @Override
    public @Nullable DisplayData inspect(String code, int at, boolean extraDetail) {
        return session().assistant().inspect(code, at).map(DisplayData::new).orElse(null);
    }

    @Override
    public ReplacementOptions complete(String code, int at) {
        Assistant.Completions found = session().assistant().complete(code, at);
        return new ReplacementOptions(found.matches(), found.start(), at);
    }

    @Override
    public String isComplete(String code) {
        return session().assistant().completeness(code);
    }

    private static final class Streams extends JupyterIO {
        Streams() {
            super(StandardCharsets.UTF_8);
        }

        void attach(ShellReplyEnvironment cell) {
            setEnv(cell);
        }
    }
}

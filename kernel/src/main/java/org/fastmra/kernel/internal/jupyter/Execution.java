package org.fastmra.kernel.internal.jupyter;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.messages.MessageContext;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteInput;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteResult;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.fastmra.Feedback;
import org.fastmra.kernel.internal.session.CellFailure;
import org.fastmra.kernel.internal.session.Session;
import org.jspecify.annotations.Nullable;

/** Runs the cells that the front end sends, one at a time. */
final class Execution {
    private static final String RED = "\u001b[1;31m";
    private static final String PLAIN = "\u001b[0m";

    private final JavaKernel kernel;
    private final Outbox outbox;
    private final CellInput input;
    private final NotebookFeedback feedback;
    private final History history = new History();
    private @Nullable Session running;
    private boolean interrupted;

    Execution(JavaKernel kernel, Outbox outbox, CellInput input) {
        this.kernel = kernel;
        this.outbox = outbox;
        this.input = input;
        this.feedback = new NotebookFeedback(outbox, System::nanoTime);
        Feedback.install(feedback);
    }

    History history() {
        return history;
    }

    /** Stops the cell in progress, even one that is still waiting for the session to start. */
    synchronized void interrupt() {
        interrupted = true;
        if (running != null) {
            running.interrupt();
        }
    }

    /** Runs a cell, and returns the content of its reply, which for a failure is also that of the error to publish. */
    Map<String, Object> run(MessageContext context, ExecuteRequest request) {
        enter(null);
        String code = Objects.toString(request.getCode(), "");
        if (!request.isSilent() && request.shouldStoreHistory()) {
            history.add(code);
        }
        int count = history.count();
        if (!request.isSilent()) {
            kernel.attach(context);
            outbox.publish(context, new PublishExecuteInput(code, count));
        }
        outbox.silence(request.isSilent());
        input.attach(request.isStdinEnabled() ? context : null);
        Map<String, Object> reply = new LinkedHashMap<>(Map.of("status", "ok", "execution_count", count));
        try {
            enter(kernel.session());
            DisplayData result = evaluate("In[" + count + "]", code);
            if (result != null && !request.isSilent()) {
                outbox.publish(context, new PublishExecuteResult(count, result));
            }
            reply.put("payload", List.of());
            reply.put("user_expressions", expressions(request));
        } catch (RuntimeException | Error e) {
            reply.putAll(error(e));
        } finally {
            input.attach(null);
            feedback.endCell();
            outbox.silence(false);
        }
        return reply;
    }

    /** Begins a cell with null, which forgets earlier interrupts, and then with the session that will run it. */
    private synchronized void enter(@Nullable Session session) {
        running = session;
        if (session == null) {
            interrupted = false;
        } else if (interrupted) {
            session.interrupt();
        } else {
            session.resume();
        }
    }

    private @Nullable DisplayData evaluate(String name, String code) {
        return kernel.session().run(name, code, kernel.getRenderer()::render);
    }

    private Map<String, Object> expressions(ExecuteRequest request) {
        Map<String, Object> values = new LinkedHashMap<>();
        Objects.requireNonNullElse(request.getUserExpr(), Map.<String, String>of())
                .forEach((name, code) -> {
                    try {
                        values.put(name, bundle(evaluate(name, code)));
                    } catch (CellFailure e) {
                        values.put(name, error(e));
                    }
                });
        return values;
    }

    /** Returns the fields of a reply that carries a value's forms. */
    static Map<String, Object> bundle(@Nullable DisplayData data) {
        Map<String, Object> fields = new LinkedHashMap<>(new Gson()
                .toJsonTree(DisplayData.emptyIfNull(data))
                .getAsJsonObject()
                .asMap());
        fields.put("status", "ok");
        return fields;
    }

    static Map<String, Object> error(Throwable thrown) {
        CellFailure failure = CellFailure.of(thrown);
        List<String> lines = new ArrayList<>(failure.lines());
        lines.set(0, RED + lines.get(0) + PLAIN);
        return Map.of(
                "status",
                "error",
                "ename",
                failure.kind(),
                "evalue",
                Objects.toString(failure.getMessage(), ""),
                "traceback",
                lines);
    }
}

package org.fastmra.kernel.internal.jupyter;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageContext;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.reply.InputReply;
import org.jspecify.annotations.Nullable;

/** Standard input, which asks the front end for a line at a time. It is at its end where none can be asked for. */
final class CellInput extends InputStream {
    private static final long POLL_MILLIS = 50;
    private static final String END_OF_INPUT = "\u0004";

    private final Channel channel;
    private final Outbox outbox;
    private final ExecutorService asker = Executors.newSingleThreadExecutor();
    private final AtomicReference<@Nullable MessageContext> cell = new AtomicReference<>();
    private volatile ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);

    CellInput(Channel channel, Outbox outbox) {
        this.channel = channel;
        this.outbox = outbox;
    }

    /** Says which request may ask for input, if any. A question of the one before is given up. */
    void attach(@Nullable MessageContext request) {
        cell.set(request);
    }

    @Override
    public int read() throws IOException {
        return filled().read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        return length == 0 ? 0 : filled().read(bytes, offset, length);
    }

    @Override
    public int available() {
        return line.available();
    }

    private ByteArrayInputStream filled() throws IOException {
        MessageContext request = cell.get();
        if (line.available() == 0 && request != null) {
            try {
                line = new ByteArrayInputStream(
                        asker.submit(() -> ask(request)).get().getBytes(StandardCharsets.UTF_8));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("Interrupted.");
            } catch (ExecutionException e) {
                throw new IOException("The front end could not be asked for input.", e);
            }
        }
        return line;
    }

    private String ask(MessageContext request) {
        // The question that the cell printed goes first, and late answers to earlier questions go unread.
        outbox.flush();
        Optional<Message<?>> late = channel.receive(0);
        while (late.isPresent()) {
            late = channel.receive(0);
        }
        channel.send(request, MessageType.INPUT_REQUEST, Map.of("prompt", "", "password", false));
        while (request.equals(cell.get())) {
            if (channel.receive(POLL_MILLIS).map(Message::getContent).orElse(null) instanceof InputReply reply) {
                return END_OF_INPUT.equals(reply.getValue()) ? "" : reply.getValue() + "\n";
            }
        }
        return "";
    }
}

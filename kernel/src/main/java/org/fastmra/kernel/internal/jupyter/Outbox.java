package org.fastmra.kernel.internal.jupyter;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.messages.ContentType;
import org.dflib.jjava.jupyter.messages.HMACGenerator;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageContext;
import org.dflib.jjava.jupyter.messages.publish.PublishDisplayData;
import org.dflib.jjava.jupyter.messages.publish.PublishStream;
import org.dflib.jjava.jupyter.messages.publish.PublishStream.StreamType;
import org.dflib.jjava.jupyter.messages.publish.PublishUpdateDisplayData;
import org.fastmra.kernel.internal.session.Screen;
import org.jspecify.annotations.Nullable;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/**
 * The IOPub channel, behind a queue. Text is gathered into a few large messages, since servers drop a flood of small
 * ones; and a cell's thread, which may be stopped at any point, never touches the socket.
 */
final class Outbox extends Channel implements Screen {
    private static final long GATHER_MILLIS = 50;
    private static final int MAX_CHARACTERS = 1 << 18;

    /** Past this many waiting messages, output and errors no longer keep their order between each other. */
    private static final int MAX_IN_ORDER = 20;

    private final Object lock = new Object();
    private final Object sending = new Object();
    private List<Supplier<Message<?>>> queue = new ArrayList<>();
    private int characters;
    private volatile @Nullable MessageContext cell;
    private volatile boolean silent;

    Outbox(ZMQ.Context context, HMACGenerator signer, int port) {
        super(context, SocketType.PUB, signer, port);
    }

    /** Says whose output comes next. It stays so after the cell, for the threads that the cell has started. */
    void attach(MessageContext request) {
        cell = request;
    }

    /** Says whether to drop text and displays, as a silent request asks. */
    void silence(boolean isSilent) {
        silent = isSilent;
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    public void sendMessage(Message<?> message) {
        synchronized (lock) {
            queue.add(() -> message);
            lock.notifyAll();
        }
    }

    <T extends ContentType<T>> void publish(@Nullable MessageContext parent, T content) {
        sendMessage(new Message<>(parent, content.getType(), content));
    }

    @Override
    public void show(DisplayData data) {
        if (!silent) {
            publish(cell, new PublishDisplayData(data));
        }
    }

    @Override
    public void update(DisplayData data) {
        if (!silent) {
            publish(cell, new PublishUpdateDisplayData(data));
        }
    }

    /** Queues text. A loop that prints without end is held back to the pace of sending. */
    void write(StreamType stream, CharSequence text) {
        if (silent) {
            return;
        }
        synchronized (lock) {
            try {
                while (characters > MAX_CHARACTERS) {
                    lock.wait();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            characters += text.length();
            bufferFor(stream).append(text);
            lock.notifyAll();
        }
    }

    private StringBuilder bufferFor(StreamType stream) {
        int first = Math.max(0, queue.size() - (queue.size() > MAX_IN_ORDER ? 2 : 1));
        for (int i = queue.size() - 1; i >= first && queue.get(i) instanceof Text text; i--) {
            if (text.stream() == stream) {
                return text.buffer();
            }
        }
        Text text = new Text(cell, stream, new StringBuilder());
        queue.add(text);
        return text.buffer();
    }

    /** Sends all that waits. Only the kernel's own threads call this. */
    void flush() {
        synchronized (sending) {
            List<Supplier<Message<?>>> batch;
            synchronized (lock) {
                batch = queue;
                queue = new ArrayList<>();
                characters = 0;
                lock.notifyAll();
            }
            for (Supplier<Message<?>> item : batch) {
                try {
                    transmit(item.get());
                } catch (RuntimeException | StackOverflowError e) {
                    transmit(new Text(cell, StreamType.ERR, new StringBuilder("An output is not valid JSON: " + e))
                            .get());
                }
            }
        }
    }

    /** Waits for something to send, and a moment more for what follows it. */
    void sendNextBatch() throws InterruptedException {
        synchronized (lock) {
            while (queue.isEmpty()) {
                lock.wait();
            }
        }
        Thread.sleep(GATHER_MILLIS);
        flush();
    }

    private record Text(@Nullable MessageContext parent, StreamType stream, StringBuilder buffer)
            implements Supplier<Message<?>> {
        @Override
        public Message<?> get() {
            return new Message<>(parent, PublishStream.MESSAGE_TYPE, new PublishStream(stream, buffer.toString()));
        }
    }
}

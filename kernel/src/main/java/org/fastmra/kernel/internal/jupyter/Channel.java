package org.fastmra.kernel.internal.jupyter;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.dflib.jjava.jupyter.channels.JupyterSocket;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.HMACGenerator;
import org.dflib.jjava.jupyter.messages.Header;
import org.dflib.jjava.jupyter.messages.KernelTimestamp;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageContext;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.NOPLogger;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/**
 * One of the kernel's sockets, for one thread at a time. JJava's own channels are not used, because they sleep between
 * messages and die at the first bad one.
 */
class Channel extends JupyterSocket {
    /** A client tells by this that the kernel has been restarted. */
    private static final String SESSION = UUID.randomUUID().toString();

    private final int port;
    private ZMQ.@Nullable Poller poller;

    Channel(ZMQ.Context context, SocketType type, HMACGenerator signer, int port) {
        super(context, type, signer, NOPLogger.NOP_LOGGER);
        this.port = port;
    }

    @Override
    public final void bind(KernelConnectionProperties connection) {
        // No high-water mark: at one, ZeroMQ drops messages without a word.
        setSndHWM(0);
        bind(formatAddress(connection.getTransport(), connection.getIp(), port));
    }

    /** Waits for a message, for ever if {@code millis} is -1. One that is unsigned or malformed is logged and dropped. */
    final Optional<Message<?>> receive(long millis) {
        if (poller == null) {
            poller = ctx.poller(1);
            poller.register(this, ZMQ.Poller.POLLIN);
        }
        if (poller.poll(millis) <= 0) {
            return Optional.empty();
        }
        try {
            return Optional.ofNullable(readMessage());
        } catch (RuntimeException e) {
            KernelMain.LOG.println("fastmra: ignored a message: " + e.getMessage());
            return Optional.empty();
        }
    }

    /** Waits for a frame, and sends it back. */
    final void echo() {
        byte[] frame = recv();
        send(frame, hasReceiveMore() ? ZMQ.SNDMORE : 0);
    }

    /** Sends content as a map, since several of JJava's reply classes lack fields that the protocol requires. */
    @SuppressWarnings("unchecked")
    final void send(@Nullable MessageContext parent, MessageType<?> type, Map<String, ?> content) {
        sendMessage(new Message<>(parent, (MessageType<Object>) type, content));
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    public void sendMessage(Message<?> message) {
        transmit(message);
    }

    /** Sends now, with a time that has seconds, which JJava's has not. */
    final <T> void transmit(Message<T> message) {
        Header<T> old = message.getHeader();
        KernelTimestamp now =
                new KernelTimestamp(Instant.now().truncatedTo(ChronoUnit.MICROS).toString());
        Header<T> header = new Header<>(old.getId(), old.getUsername(), SESSION, now, old.getType(), old.getVersion());
        boolean hasBlobs = message.getBlobs() != null && !message.getBlobs().isEmpty();
        super.sendMessage(new Message<>(
                message.getIdentities(),
                header,
                message.getParentHeader(),
                message.getMetadata(),
                message.getContent(),
                hasBlobs ? message.getBlobs() : null));
    }
}

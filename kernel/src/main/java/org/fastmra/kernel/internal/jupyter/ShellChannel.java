package org.fastmra.kernel.internal.jupyter;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.List;
import org.dflib.jjava.jupyter.messages.HMACGenerator;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** The shell socket. JJava reads a flag that a request leaves out as false, where the protocol's default is true. */
final class ShellChannel extends Channel {
    private static final List<String> TRUE_BY_DEFAULT = List.of("store_history", "allow_stdin", "stop_on_error");

    private final Witness witness;

    ShellChannel(ZMQ.Context context, HMACGenerator signer, int port) throws GeneralSecurityException {
        this(context, port, new Witness(signer));
    }

    private ShellChannel(ZMQ.Context context, int port, Witness witness) {
        super(context, SocketType.ROUTER, witness, port);
        this.witness = witness;
    }

    @Override
    public synchronized Message<?> readMessage() {
        Message<?> message = super.readMessage();
        if (message == null || !(message.getContent() instanceof ExecuteRequest)) {
            return message;
        }
        JsonObject content = JsonParser.parseString(new String(witness.content, StandardCharsets.UTF_8))
                .getAsJsonObject();
        TRUE_BY_DEFAULT.stream().filter(flag -> !content.has(flag)).forEach(flag -> content.addProperty(flag, true));
        return withContent(message, content);
    }

    private static <T> Message<T> withContent(Message<T> message, JsonObject content) {
        return new Message<>(
                message.getIdentities(),
                message.getHeader(),
                message.getParentHeader(),
                message.getMetadata(),
                new Gson().fromJson(content, message.getHeader().getType().getContentType()),
                message.getBlobs());
    }

    /** Keeps the last content that it signed. Nothing else in JJava is shown a message's own bytes. */
    private static final class Witness extends HMACGenerator {
        private final HMACGenerator signer;
        private byte[] content = {};

        Witness(HMACGenerator signer) throws GeneralSecurityException {
            super("HmacSHA256", "not used");
            this.signer = signer;
        }

        @Override
        public synchronized String calculateSignature(byte[]... parts) {
            content = parts[parts.length - 1];
            return signer.calculateSignature(parts);
        }
    }
}

package org.fastmra.kernel.internal.jupyter;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.reply.ExecuteReply;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** Starts a kernel on loopback and runs some cells, so that the JVM can archive the classes that a start needs. */
public final class Rehearsal {
    private static final long PATIENCE_MILLIS = 120_000;
    private static final List<String> CELLS = List.of(
            "var words = List.of(1, 2).stream().map(x -> x + \"\").toList(); System.out.println(words); words",
            "record Pair(int x) {} int twice(int x) { for (;;) return 2 * x; } twice(new Pair(1).x())");

    private Rehearsal() {}

    public static void main(String[] args) {
        boolean passed = false;
        try {
            passed = rehearse();
        } catch (IOException | GeneralSecurityException | RuntimeException e) {
            e.printStackTrace(KernelMain.LOG);
        }
        System.exit(passed ? 0 : 1);
    }

    private static boolean rehearse() throws IOException, GeneralSecurityException {
        // Ports of 0 are any that are free.
        String json = new KernelConnectionProperties(
                        "127.0.0.1",
                        0,
                        0,
                        0,
                        0,
                        0,
                        "tcp",
                        "hmac-sha256",
                        UUID.randomUUID().toString())
                .toJsonString();
        KernelConnectionProperties connection = KernelConnectionProperties.parse(json);
        Server server = KernelMain.serve(() -> connection);
        Channel client = new Channel(ZMQ.context(1), SocketType.DEALER, connection.createHMACGenerator(), 0);
        client.connect(server.shellAddress());
        client.send(null, MessageType.KERNEL_INFO_REQUEST, Map.of());
        boolean passed = client.receive(PATIENCE_MILLIS).isPresent();
        for (String code : CELLS) {
            client.send(null, MessageType.EXECUTE_REQUEST, Map.of("code", code));
            passed &= client.receive(PATIENCE_MILLIS)
                    .filter(reply -> reply.getContent() instanceof ExecuteReply)
                    .isPresent();
        }
        return passed;
    }
}

package org.fastmra.kernel.internal.jupyter;

import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.dflib.jjava.jupyter.channels.DefaultReplyEnvironment;
import org.dflib.jjava.jupyter.channels.ReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.HMACGenerator;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.RequestType;
import org.dflib.jjava.jupyter.messages.comm.CommCloseCommand;
import org.dflib.jjava.jupyter.messages.comm.CommMsgCommand;
import org.dflib.jjava.jupyter.messages.comm.CommOpenCommand;
import org.dflib.jjava.jupyter.messages.publish.PublishStatus;
import org.dflib.jjava.jupyter.messages.publish.PublishStream.StreamType;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.dflib.jjava.jupyter.messages.request.InterruptRequest;
import org.dflib.jjava.jupyter.messages.request.KernelInfoRequest;
import org.dflib.jjava.jupyter.messages.request.ShutdownRequest;
import org.fastmra.kernel.internal.execution.Children;
import org.fastmra.kernel.internal.session.Session;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** Binds the sockets and answers the Jupyter protocol: one thread each for the shell, control, output and heartbeat. */
final class Server {
    /** How long to wait, after an error, for the cells that were sent along with the one that failed. */
    private static final long QUEUE_MILLIS = 80;

    private static final long LAST_WORDS_MILLIS = 100;

    private final Channel shell;
    private final Channel control;
    private final Channel heartbeat;
    private final Outbox outbox;
    private final JavaKernel kernel;
    private final Execution execution;
    private final Queries queries;

    Server(KernelConnectionProperties connection, CompletableFuture<Session> session) throws GeneralSecurityException {
        ZMQ.Context context = ZMQ.context(1);
        context.setThreadFactor(Server::socketThread);
        HMACGenerator signer = connection.createHMACGenerator();
        outbox = new Outbox(context, signer, connection.getIopubPort());
        shell = new ShellChannel(context, signer, connection.getShellPort());
        control = new Channel(context, SocketType.ROUTER, signer, connection.getControlPort());
        Channel stdin = new Channel(context, SocketType.ROUTER, signer, connection.getStdinPort());
        heartbeat = new Channel(context, SocketType.ROUTER, signer, connection.getHbPort());
        List.of(outbox, stdin, shell, control, heartbeat).forEach(socket -> socket.bind(connection));

        CellInput input = new CellInput(stdin, outbox);
        kernel = new JavaKernel(session, outbox);
        kernel.onStartup();
        execution = new Execution(kernel, outbox, input);
        queries = new Queries(kernel, execution.history());
        Children.capture();
        System.setIn(input);
        System.setOut(CellOutput.printingTo(text -> outbox.write(StreamType.OUT, text)));
        System.setErr(CellOutput.printingTo(text -> outbox.write(StreamType.ERR, text)));
    }

    String shellAddress() {
        return shell.getLastEndpoint();
    }

    /** Serves until a request to shut down ends the process. */
    void start() {
        outbox.publish(null, PublishStatus.STARTING);
        repeat("output", outbox::sendNextBatch);
        repeat("heartbeat", heartbeat::echo);
        repeat("control", () -> control.receive(-1).ifPresent(message -> answer(control, message, false)));
        repeat("shell", () -> shell.receive(-1).ifPresent(message -> answer(shell, message, false)));
    }

    private interface Step {
        void take() throws InterruptedException;
    }

    /** Nothing that a cell causes, a full heap included, may end one of these threads. */
    private static void repeat(String name, Step step) {
        new Thread(
                        () -> {
                            while (true) {
                                try {
                                    step.take();
                                } catch (OutOfMemoryError e) {
                                    Thread.onSpinWait();
                                } catch (InterruptedException | RuntimeException | Error e) {
                                    e.printStackTrace(KernelMain.LOG);
                                }
                            }
                        },
                        name)
                .start();
    }

    /** Makes one of ZeroMQ's own threads. Its loop ends at a full heap, which would leave every socket deaf. */
    private static Thread socketThread(Runnable loop, String name) {
        Runnable lasting = () -> {
            while (true) {
                try {
                    loop.run();
                    return;
                } catch (OutOfMemoryError e) {
                    Thread.onSpinWait();
                }
            }
        };
        Thread thread = new Thread(lasting, name);
        thread.setDaemon(true);
        return thread;
    }

    private void answer(Channel channel, Message<?> message, boolean afterError) {
        List<Message<?>> queued = new ArrayList<>();
        outbox.publish(message, PublishStatus.BUSY);
        try {
            if (message.getContent() instanceof RequestType<?> request) {
                Map<String, Object> reply = new LinkedHashMap<>(Map.of("status", "ok"));
                try {
                    reply.putAll(reply(channel, message, afterError, queued));
                } catch (RuntimeException | Error e) {
                    reply.putAll(Execution.error(e));
                }
                outbox.flush();
                channel.send(message, request.getReplyType(), reply);
            } else {
                relayToComm(new DefaultReplyEnvironment(channel, outbox, message), message);
            }
        } finally {
            outbox.publish(message, PublishStatus.IDLE);
            outbox.flush();
        }
        if (message.getContent() instanceof ShutdownRequest request) {
            exit(request.isRestart());
        }
        queued.forEach(next -> answer(channel, next, true));
    }

    private Map<String, ?> reply(Channel channel, Message<?> message, boolean afterError, List<Message<?>> queued) {
        Object content = message.getContent();
        if (content instanceof InterruptRequest) {
            execution.interrupt();
            return Map.of();
        }
        if (content instanceof ShutdownRequest request) {
            return Map.of("restart", request.isRestart());
        }
        if (content instanceof KernelInfoRequest) {
            return queries.kernelInfo();
        }
        if (channel.equals(control)) {
            throw new IllegalArgumentException(message.getHeader().getType() + " belongs on the shell channel.");
        }
        if (!(content instanceof ExecuteRequest request)) {
            return queries.answer(content);
        }
        if (afterError) {
            return Map.of(
                    "status", "aborted", "execution_count", execution.history().count());
        }
        Map<String, Object> reply = execution.run(message, request);
        if (reply.containsKey("ename") && !request.isSilent()) {
            // Taken before the error is told: what is sent after that is meant to run.
            if (request.shouldStopOnError()) {
                takeQueued(queued);
            }
            Map<String, Object> error = new LinkedHashMap<>(reply);
            error.keySet().retainAll(List.of("ename", "evalue", "traceback"));
            outbox.send(message, MessageType.PUBLISH_ERROR, error);
        }
        return reply;
    }

    private void takeQueued(List<Message<?>> queued) {
        for (Optional<Message<?>> next = shell.receive(QUEUE_MILLIS);
                next.isPresent();
                next = shell.receive(QUEUE_MILLIS)) {
            queued.add(next.get());
        }
    }

    @SuppressWarnings("unchecked")
    private void relayToComm(ReplyEnvironment environment, Message<?> message) {
        Object content = message.getContent();
        if (content instanceof CommOpenCommand) {
            kernel.getCommManager().handleCommOpenCommand(environment, (Message<CommOpenCommand>) message);
        } else if (content instanceof CommMsgCommand) {
            kernel.getCommManager().handleCommMsgCommand(environment, (Message<CommMsgCommand>) message);
        } else if (content instanceof CommCloseCommand) {
            kernel.getCommManager().handleCommCloseCommand(environment, (Message<CommCloseCommand>) message);
        }
    }

    private void exit(boolean restart) {
        execution.interrupt();
        kernel.onShutdown(restart);
        try {
            // ZeroMQ sends in the background, and cannot be closed while other threads wait on it.
            Thread.sleep(LAST_WORDS_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        System.exit(0);
    }
}

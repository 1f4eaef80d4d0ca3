package org.fastmra.data.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import org.fastmra.internal.Checks;

/** Runs passes on threads that live for one pass, so that nothing outlives an interrupted fit. */
public final class ThreadEngine implements SummingEngine {
    private static final long REPORT_MILLIS = 100;

    private final int threads;

    public ThreadEngine(int threads) {
        this.threads = Checks.inRange("The number of threads", threads, 1, 4096);
    }

    public int threads() {
        return threads;
    }

    @Override
    public String name() {
        return "threads";
    }

    @Override
    public double[] sum(Source source, Pass pass, LongConsumer done) {
        Checks.notInterrupted();
        long chunks = (source.count() + pass.chunkSize() - 1) / pass.chunkSize();
        int workers = (int) Math.min(threads, chunks);
        OrderedSum sum = new OrderedSum(pass.length(), chunks, workers);
        List<Thread> started = new ArrayList<>();
        try {
            for (int i = 0; i < workers; i++) {
                Thread thread = new Thread(() -> work(source, pass, sum), "fastmra-worker-" + i);
                thread.setDaemon(true);
                thread.start();
                started.add(thread);
            }
            while (!sum.await(REPORT_MILLIS)) {
                done.accept(sum.added() * pass.chunkSize());
            }
            done.accept(source.count());
            return sum.total();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted.");
        } finally {
            started.forEach(Thread::interrupt);
        }
    }

    private static void work(Source source, Pass pass, OrderedSum sum) {
        try (Source.Reader reader = source.open()) {
            Pass.Worker worker = pass.newWorker(reader);
            for (OrderedSum.Part part = sum.next(); part != null; part = sum.next()) {
                long first = part.chunk() * pass.chunkSize();
                Arrays.fill(part.sums(), 0);
                worker.add(first, (int) Math.min(pass.chunkSize(), source.count() - first), part.sums());
                sum.finish(part);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            sum.fail(e);
        }
    }

    @Override
    public String toString() {
        return threads == 1 ? "1 thread" : threads + " threads";
    }
}

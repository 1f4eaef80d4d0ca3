package org.fastmra.data.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import org.fastmra.internal.Checks;

/** Runs passes on threads that live for one pass, so that nothing outlives an interrupted fit. */
public final class ThreadEngine implements SummingEngine {
    /** The start of each thread's name. */
    public static final String WORKER = "fastmra-worker-";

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
    public ThreadEngine local() {
        return this;
    }

    @Override
    public Tally tally(Source source, StatePass pass, LongConsumer done) {
        return tally(Job.of(source, pass), done);
    }

    /** Runs a job as {@link #tally(Source, StatePass, LongConsumer)} runs a pass. */
    Tally tally(Job job, LongConsumer done) {
        Checks.notInterrupted();
        StateTable.checkFits(job.count(), job.width());
        int workers = (int) Math.min(threads, job.chunks());
        OrderedSum sum = new OrderedSum(job.length(), job.chunks(), workers);
        double[] table = new double[(int) (job.count() * job.width())];
        List<Thread> started = new ArrayList<>();
        try {
            for (int i = 0; i < workers; i++) {
                Thread thread = new Thread(() -> work(job, sum, table), WORKER + i);
                thread.setDaemon(true);
                thread.start();
                started.add(thread);
            }
            while (!sum.await(REPORT_MILLIS)) {
                done.accept(sum.added() * job.chunkSize());
            }
            done.accept(job.count());
            return new Tally(sum.total(), new StateTable(job.count(), job.width(), table));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted.");
        } finally {
            started.forEach(Thread::interrupt);
        }
    }

    private static void work(Job job, OrderedSum sum, double[] table) {
        try {
            job.crew().lend(worker -> takeChunks(job, worker, sum, table));
        } catch (RuntimeException | Error e) {
            sum.fail(e);
        }
    }

    private static void takeChunks(Job job, StatePass.Worker worker, OrderedSum sum, double[] table) {
        double[] rows = new double[job.chunkSize() * job.width()];
        try {
            for (OrderedSum.Part part = sum.next(); part != null; part = sum.next()) {
                long first = part.chunk() * job.chunkSize();
                int count = (int) Math.min(job.chunkSize(), job.count() - first);
                Arrays.fill(part.sums(), 0);
                Arrays.fill(rows, 0);
                worker.add(first, count, part.sums(), rows);
                System.arraycopy(rows, 0, table, (int) (first * job.width()), count * job.width());
                sum.finish(part);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public String toString() {
        return threads == 1 ? "1 thread" : threads + " threads";
    }
}

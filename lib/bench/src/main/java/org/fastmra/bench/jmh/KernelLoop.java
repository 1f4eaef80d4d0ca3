package org.fastmra.bench.jmh;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import org.fastmra.internal.simd.Simd;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What JMH runs: one of {@link Workload#ALL}, over and over. */
@State(Scope.Thread)
public class KernelLoop {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

    @Param("0")
    public int workload;

    private Runnable call = () -> {};

    /** The forked JVM may have other vectors than the one that prints the table, so it counts its own lanes. */
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    @State(Scope.Thread)
    public static class Work {
        public long lanes;

        @Setup(Level.Iteration)
        public void reset() {
            lanes = 0;
        }
    }

    /** Vectors are boxed until C2 has compiled their loop, so this waits for that, however busy the machine is. */
    @Setup
    public void compile() {
        call = Workload.ALL.get(workload).setUp().get();
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        long start = threads.getCurrentThreadCpuTime();
        long allocated;
        do {
            allocated = threads.getCurrentThreadAllocatedBytes();
            call.run();
        } while (threads.getCurrentThreadAllocatedBytes() > allocated
                && threads.getCurrentThreadCpuTime() - start < PATIENCE_NANOS);
    }

    @Benchmark
    public void run(Work work) {
        call.run();
        work.lanes += Simd.TILE;
    }
}

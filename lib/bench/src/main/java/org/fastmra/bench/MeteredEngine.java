package org.fastmra.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StatePass;
import org.fastmra.data.internal.SummingEngine;
import org.fastmra.data.internal.Tally;
import org.fastmra.data.internal.ThreadEngine;

/** Counts the passes of a fit and their bytes, and can weigh the heap once in each. */
final class MeteredEngine implements SummingEngine {
    private final SummingEngine engine;
    private final boolean weighs;
    private long passes;
    private long modelBytes;
    private long sumBytes;
    private long peakBytes;

    private MeteredEngine(Engine engine, boolean weighs) {
        this.engine = SummingEngine.of(engine);
        this.weighs = weighs;
    }

    static MeteredEngine counting(Engine engine) {
        return new MeteredEngine(engine, false);
    }

    /** Weighing forces a collection, so it slows the fit a little. */
    static MeteredEngine weighing(Engine engine) {
        return new MeteredEngine(engine, true);
    }

    @Override
    public String name() {
        return engine.name();
    }

    @Override
    public ThreadEngine local() {
        return engine.local();
    }

    @Override
    public Tally tally(Source source, StatePass pass, LongConsumer done) {
        passes++;
        modelBytes += serializedBytes(source, pass);
        sumBytes += Double.BYTES * (pass.length() + source.count() * pass.width());
        AtomicBoolean toWeigh = new AtomicBoolean(weighs);
        return engine.tally(source, pass, summed -> {
            if (summed >= source.count() / 3 && toWeigh.getAndSet(false)) {
                var memory = ManagementFactory.getMemoryMXBean();
                memory.gc();
                peakBytes = Math.max(peakBytes, memory.getHeapMemoryUsage().getUsed());
            }
            done.accept(summed);
        });
    }

    private static int serializedBytes(Source source, StatePass pass) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(source);
            out.writeObject(pass);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.size();
    }

    long passes() {
        return passes;
    }

    double modelBytesAPass() {
        return (double) modelBytes / (double) passes;
    }

    double sumBytesAPass() {
        return (double) sumBytes / (double) passes;
    }

    double peakMegabytes() {
        return peakBytes * 1e-6;
    }
}

package org.fastmra.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.fastmra.Feedback;
import org.jspecify.annotations.Nullable;

/** Feedback for a terminal: one line that shows the job at work, and is wiped for a warning and at the end. */
final class BarFeedback implements Feedback {
    private static final String WIPE = "\r\u001b[K";
    private static final long DELAY_NANOS = 200_000_000;
    private static final int STEPS = 100;
    private static final int WIDTH = 79;
    private static final int STAGE_WIDTH = 22;

    private final PrintWriter err;
    private volatile @Nullable Bar active;

    BarFeedback(PrintWriter err) {
        this.err = err;
    }

    /** Returns whether standard error is a terminal. Java can only ask that of standard input and output together. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    static boolean isTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return System.console() != null;
        }
    }

    @Override
    public void warn(String message) {
        print(WIPE + "Warning: " + message + System.lineSeparator());
    }

    @Override
    public Progress begin(String title) {
        return new Bar(title);
    }

    private synchronized void print(String text) {
        err.print(text);
        err.flush();
    }

    private final class Bar implements Progress {
        private final String title;
        private final long start = System.nanoTime();
        private @Nullable ProgressBar bar;

        Bar(String title) {
            this.title = title;
        }

        @Override
        public void update(String stage, double fraction) {
            if (bar == null) {
                if (System.nanoTime() - start < DELAY_NANOS) {
                    return;
                }
                bar = new ProgressBarBuilder()
                        .setTaskName(title)
                        .setInitialMax(STEPS)
                        .setStyle(ProgressBarStyle.UNICODE_BLOCK)
                        .setUpdateIntervalMillis(100)
                        .continuousUpdate()
                        // A job of unknown length fills the bar anew for each stage, which would mislead a forecast.
                        .hideEta()
                        .setConsumer(new Line(this))
                        .build();
            }
            bar.setExtraMessage(String.format(Locale.ROOT, "%-" + STAGE_WIDTH + "s", stage));
            bar.stepTo(Double.isNaN(fraction) ? 0 : (long) (STEPS * Math.min(1, Math.max(0, fraction))));
            active = this;
        }

        @Override
        public void close() {
            if (bar != null) {
                active = null;
                bar.close();
                print(WIPE);
            }
        }
    }

    /** Jobs nest, as when EM starts from a fast MLE: only the one that reported last draws. */
    private final class Line implements ProgressBarConsumer {
        private final Bar owner;

        Line(Bar owner) {
            this.owner = owner;
        }

        @Override
        public int getMaxRenderedLength() {
            return WIDTH;
        }

        @Override
        public void accept(String rendered) {
            synchronized (BarFeedback.this) {
                if (owner.equals(active)) {
                    // The library's count of steps only repeats the percentage.
                    print("\r" + rendered.replaceFirst(" +\\d+/" + STEPS + " ", " ") + "\u001b[K");
                }
            }
        }

        @Override
        public void close() {}
    }
}

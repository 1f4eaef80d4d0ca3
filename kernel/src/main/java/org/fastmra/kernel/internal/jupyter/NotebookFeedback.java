package org.fastmra.kernel.internal.jupyter;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.fastmra.Feedback;
import org.fastmra.kernel.internal.session.FrontEnd;
import org.fastmra.kernel.internal.session.Screen;

/**
 * Shows a job as a bar that updates in place and ends as one line. Jobs within a job, such as the fits of a sweep,
 * appear under its bar and leave nothing behind.
 */
final class NotebookFeedback implements Feedback {
    private static final double REDRAW_SECONDS = 0.2;
    private static final double SECONDS_BEFORE_FORECAST = 0.5;

    private final Screen screen;
    private final LongSupplier nanos;
    private final List<Job> jobs = new ArrayList<>();
    private String displayId = "";
    private double drawnAt;

    NotebookFeedback(Screen screen, LongSupplier nanos) {
        this.screen = screen;
        this.nanos = nanos;
    }

    @Override
    public void warn(String message) {
        System.err.println("Warning: " + message);
    }

    @Override
    public synchronized Progress begin(String title) {
        Job job = new Job(title);
        jobs.add(job);
        if (jobs.size() == 1) {
            displayId = FrontEnd.newDisplayId();
            screen.show(bars());
        }
        return job;
    }

    /** Ends the bars that a cell left open, so that the next cell's jobs are not taken for parts of them. */
    synchronized void endCell() {
        if (!jobs.isEmpty()) {
            finish(jobs.get(0), true);
        }
    }

    private synchronized void advance(Job job, String stage, double fraction) {
        job.reach(stage, fraction);
        if (jobs.contains(job) && now() - drawnAt >= REDRAW_SECONDS) {
            screen.update(bars());
        }
    }

    private synchronized void finish(Job job, boolean stopped) {
        if (jobs.indexOf(job) != 0) {
            jobs.remove(job);
            return;
        }
        jobs.clear();
        String line = job.title + (stopped ? ": stopped after " : ": ") + duration(now() - job.start);
        screen.update(display(line, "<div style=\"opacity: 0.7\">" + escape(line) + "</div>"));
    }

    private DisplayData bars() {
        drawnAt = now();
        List<String> lines = new ArrayList<>();
        StringBuilder html = new StringBuilder();
        for (Job job : jobs) {
            String line = job.describe();
            String value = Double.isNaN(job.fraction) ? "" : " value=\"" + Math.round(1000 * job.fraction) + "\"";
            lines.add(line);
            html.append("<div><progress max=\"1000\"" + value
                    + " style=\"width: 16em; vertical-align: middle\"></progress> " + escape(line) + "</div>");
        }
        return display(String.join("\n", lines), html.toString());
    }

    private DisplayData display(String text, String html) {
        DisplayData data = new DisplayData(text);
        data.putHTML(html);
        data.setDisplayId(displayId);
        return data;
    }

    private double now() {
        return (double) nanos.getAsLong() * 1e-9;
    }

    private static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 60) {
            return seconds < 9.95 ? String.format(Locale.ROOT, "%.1f s", seconds) : whole + " s";
        }
        return whole < 3600
                ? whole / 60 + " min " + whole % 60 + " s"
                : whole / 3600 + " h " + whole / 60 % 60 + " min";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private final class Job implements Progress {
        private final String title;
        private final double start = now();
        private String stage = "";
        private double fraction = Double.NaN;

        /** When and where the bar last began to rise; it falls back at each stage of a job of unknown length. */
        private double riseTime = start;

        private double riseFraction;
        private boolean byStage;

        Job(String title) {
            this.title = title;
        }

        @Override
        public void update(String newStage, double newFraction) {
            advance(this, newStage, newFraction);
        }

        @Override
        public void close() {
            finish(this, Thread.currentThread().isInterrupted());
        }

        void reach(String newStage, double newFraction) {
            double bounded = Math.max(0, Math.min(1, newFraction));
            boolean fell = bounded < fraction - 0.01;
            if (fell || Double.isNaN(fraction)) {
                riseTime = now();
                riseFraction = bounded;
                byStage |= fell;
            }
            stage = newStage;
            fraction = bounded;
        }

        String describe() {
            String text = stage.isEmpty() ? title : title + ": " + stage;
            if (Double.isNaN(fraction)) {
                return text;
            }
            text += ", " + (int) (100 * fraction) + "%";
            double rising = now() - riseTime;
            if (rising < SECONDS_BEFORE_FORECAST || fraction <= riseFraction) {
                return text;
            }
            double left = rising * (1 - fraction) / (fraction - riseFraction);
            return text + ", " + duration(left) + (byStage ? " left in this stage" : " left");
        }
    }
}

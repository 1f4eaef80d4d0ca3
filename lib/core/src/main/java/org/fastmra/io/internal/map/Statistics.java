package org.fastmra.io.internal.map;

import java.util.function.LongFunction;
import org.fastmra.Feedback;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.Payload;

/** The running range, mean and deviation of some numbers. */
public final class Statistics {
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private double pivot;
    private double sum;
    private double squares;
    private long count;

    /** Streams a whole payload, and refuses a value that is not finite, naming the place of its index. */
    static Statistics of(Payload payload, LongFunction<String> place) {
        Statistics statistics = new Statistics();
        String stage = FileNames.name(payload.file().path());
        try (Feedback.Progress progress = Feedback.current().begin("Reading")) {
            payload.scan((first, numbers, length) -> {
                for (int i = 0; i < length; i++) {
                    double value = payload.type().get(numbers, i);
                    if (!Payload.isUsable(value)) {
                        throw payload.unusable(value, place.apply(first + i));
                    }
                    statistics.add(value);
                }
                progress.update(stage, (double) (first + length) / (double) payload.count());
            });
        }
        return statistics;
    }

    void add(double value) {
        // Sums are taken about the first value, so that a large offset does not cancel the deviation away.
        if (count++ == 0) {
            pivot = value;
        }
        min = value < min ? value : min;
        max = value > max ? value : max;
        sum += value - pivot;
        squares += (value - pivot) * (value - pivot);
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    public double mean() {
        return pivot + sum / (double) count;
    }

    public double deviation() {
        double shift = sum / (double) count;
        return Math.sqrt(Math.max(0, squares / (double) count - shift * shift));
    }
}

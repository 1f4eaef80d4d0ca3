package org.fastmra.notebook.internal.figure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.notebook.internal.figure.LinePicture.Dimension;
import org.fastmra.so2.CircleSignal;

/** A signal on the circle, unrolled. */
public final class CirclePicture {
    private CirclePicture() {}

    public static Drawing of(CircleSignal signal) {
        return of(List.of(""), List.of(signal), signal.toString());
    }

    public static Drawing of(List<String> labels, List<CircleSignal> signals, String description) {
        List<Curve> curves = IntStream.range(0, signals.size())
                .mapToObj(i -> curve(labels.get(i), signals.get(i)))
                .toList();
        Drawing chart = LinePicture.of(
                "", new Dimension("angle t (radians)", false), new Dimension("f(t)", false), curves, List.of());
        return new Drawing(chart.width(), chart.height(), description, chart.painter());
    }

    private static Curve curve(String label, CircleSignal signal) {
        int steps = Math.max(120, 8 * signal.bandlimit());
        double[] angles = IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> 2 * Math.PI * i / steps)
                .toArray();
        return Curve.of(
                label, angles, Arrays.stream(angles).map(signal::valueAt).toArray());
    }
}

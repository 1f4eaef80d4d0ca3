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
        int steps = Math.max(120, 8 * signal.bandlimit());
        double[] angles = IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> 2 * Math.PI * i / steps)
                .toArray();
        Curve curve =
                Curve.of("", angles, Arrays.stream(angles).map(signal::valueAt).toArray());
        Drawing chart = LinePicture.of(
                "", new Dimension("angle t (radians)", false), new Dimension("f(t)", false), List.of(curve), List.of());
        return new Drawing(chart.width(), chart.height(), signal.toString(), chart.painter());
    }
}

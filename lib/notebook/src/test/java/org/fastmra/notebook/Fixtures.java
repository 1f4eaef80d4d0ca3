package org.fastmra.notebook;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.Feedback;
import org.fastmra.Feedback.Progress;
import org.fastmra.data.Estimate;
import org.fastmra.data.internal.Fit;

/** What several tests share. */
public final class Fixtures {
    private Fixtures() {}

    /** Records the warnings and progress bars of a block. */
    public static final class Recorder implements Feedback, AutoCloseable {
        public final List<String> warnings = new ArrayList<>();
        public final List<String> bars = new ArrayList<>();
        private final Feedback outer = Feedback.install(this);

        @Override
        public void warn(String message) {
            warnings.add(message);
        }

        @Override
        public Progress begin(String title) {
            bars.add(title);
            return (stage, fraction) -> {};
        }

        @Override
        public void close() {
            Feedback.install(outer);
        }
    }

    static <S> Estimate<S> estimate(String label, S signal) {
        return new Fit<>(
                signal,
                "test",
                label,
                "threads",
                10,
                1,
                2.5,
                OptionalDouble.empty(),
                List.of(),
                Optional.empty(),
                List.of(),
                "C1");
    }

    static long pixels(BufferedImage image, int rgb) {
        int[] all = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        return Arrays.stream(all).filter(pixel -> (pixel & 0xffffff) == rgb).count();
    }
}

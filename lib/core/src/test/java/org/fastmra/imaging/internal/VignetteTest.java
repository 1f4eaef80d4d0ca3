package org.fastmra.imaging.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class VignetteTest {
    private static final int BOX = 24;
    private static final int IMAGES = 9;

    /** Returns the same noise under a mask, which is a function of the radius. */
    private static float[] stack(DoubleUnaryOperator mask) {
        Random random = new Random(1);
        float[] pixels = new float[IMAGES * BOX * BOX];
        for (int i = 0; i < pixels.length; i++) {
            double weight = mask.applyAsDouble(Math.hypot(i % BOX - 12, i / BOX % BOX - 12));
            pixels[i] = (float) (weight * random.nextGaussian() + 0.0);
        }
        return pixels;
    }

    private static float[] undone(DoubleUnaryOperator mask) {
        float[] pixels = stack(mask);
        new Vignette(BOX).undo(pixels);
        return pixels;
    }

    @Test
    void relionsFadingIsDividedOut() {
        float[] restored = undone(r -> r < 7 ? 1 : r < 12 ? 0.5 - 0.5 * Math.cos(Math.PI * (12 - r) / 5) : 0);

        assertThat(restored).containsExactly(stack(r -> r < 11.82 ? 1 : 0), within(1e-5f));
    }

    @Test
    void otherMasksAndNoneAreLeftAlone() {
        List<DoubleUnaryOperator> masks =
                List.of(r -> 1, r -> r < 12 ? 1 : 0, r -> Math.max(0, Math.min(1, (12 - r) / 2)));

        assertThat(masks).allSatisfy(mask -> assertThat(undone(mask)).isEqualTo(stack(mask)));
    }
}

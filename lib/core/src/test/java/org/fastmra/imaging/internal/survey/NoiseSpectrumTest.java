package org.fastmra.imaging.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseSpectrumTest {
    private static final Frequencies FREQUENCIES = new Frequencies(Scene.SIZE, 3);

    private static double[] noise(List<Samples> sample) {
        try (Run run = new Run("test", Engine.threads())) {
            return NoiseSpectrum.of(
                    FREQUENCIES, sample, Means.of(FREQUENCIES, sample).total(FREQUENCIES), run);
        }
    }

    private static Scene scene(double molecule, double exponent, String mask) {
        return new Scene(1).molecule(molecule).filter(Scene.colour(exponent)).mask(Scene.window(mask));
    }

    /** Returns the measured variance over the true one, in the shells from two cycles a box. */
    private static List<Double> ratios(Scene scene, double exponent) {
        double[] noise = noise(scene.samples(50));
        return FREQUENCIES.shells().stream()
                .filter(shell -> shell.length() >= 2)
                .map(shell ->
                        noise[shell.index()] / Math.pow(Scene.colour(exponent).at(shell.length(), 0, 0), 2))
                .toList();
    }

    /** At low frequencies the weaker molecule has ten times the power of the noise. The stronger is above it at most. */
    @ParameterizedTest
    @CsvSource({"1.2, 0", "1.2, 3", "10, 0"})
    void isExactInAnUnmaskedBoxHoweverStrongTheMolecule(double molecule, double exponent) {
        assertThat(ratios(scene(molecule, exponent, "none"), exponent))
                .allSatisfy(ratio -> assertThat(ratio).isBetween(0.88, 1.12));
    }

    /** These masks take half to two thirds of the noise's power. */
    @ParameterizedTest
    @CsvSource({"hard, 0", "hard, 2", "soft, 0", "soft, 2", "tapered, -2", "padded, 2"})
    void isThatOfTheNoiseUnderTheMoleculeWhateverTheMask(String mask, double exponent) {
        assertThat(ratios(scene(1.2, exponent, mask), exponent))
                .allSatisfy(ratio -> assertThat(ratio).isBetween(0.7, 1.25));
    }

    @Test
    void staysLevelBeyondALowPassFilter() {
        Scene scene = scene(0, 0, "hard").filter(Scene.ball(6.5));
        assertThat(ratios(scene, 0)).allSatisfy(ratio -> assertThat(ratio).isBetween(0.4, 1.2));
    }
}

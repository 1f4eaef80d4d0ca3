package org.fastmra.tomo.internal;

import java.util.List;
import java.util.SplittableRandom;
import org.fastmra.internal.Checks;
import org.fastmra.volume.Volume;

/** Makes single-particle images: gain × CTF × projection along z + noise of variance 1. The gain sets the SNR. */
final class ProjectionImager {
    /** So many images measure the signal's variance, which changes with the view and the defocus. */
    private static final int CALIBRATION = 500;

    private static final double[][] UNTILTED = {{1, 0, 0}, {0, 1, 0}};

    private final Contents contents;
    private final Draws draws;
    private final DefocusRange defoci;
    private final Projector projector;
    private final HalfPlane plane;
    private final double width;
    private final float[] noiseAmplitude;
    private final double gain;

    ProjectionImager(Contents contents, Draws draws, Settings settings) {
        Volume map = contents.maps().get(0);
        this.contents = contents;
        this.draws = draws;
        this.defoci = settings.defocusRange();
        this.projector = new Projector(contents.maps());
        this.plane = projector.plane();
        this.width = map.size() * map.voxelSize()[0];
        double noisePower = Math.pow(map.size(), 4);
        this.noiseAmplitude = settings.noise(plane, noisePower);
        this.gain = Math.sqrt(settings.snr() * noisePower / signalPower());
    }

    Defocus defocus(int index) {
        return defoci.draw(draws.place(index));
    }

    /** Returns an image with x fastest. Threads may call it at once. */
    float[] image(int index) {
        SplittableRandom random = draws.noise(index);
        double[] ctf = ctf(index);
        float[] spectrum = projector.projection(contents.of(index), UNTILTED);
        for (int i = 0; i < spectrum.length; i++) {
            spectrum[i] = (float) (gain * ctf[i / 2] * spectrum[i] + noiseAmplitude[i / 2] * random.nextGaussian());
        }
        return plane.image(spectrum);
    }

    private double[] ctf(int index) {
        return defocus(index).ctf(plane, width, Microscope.USUAL_ABERRATION);
    }

    /** Returns the mean variance of the first molecule's images, times box⁴. */
    private double signalPower() {
        int images = Math.min(CALIBRATION, draws.count());
        double sum = 0;
        for (int index = 0; index < images; index++) {
            Checks.notInterrupted();
            double[] ctf = ctf(index);
            sum += plane.power(projector.projection(List.of(contents.standard(index)), UNTILTED), i -> ctf[i]);
        }
        return sum / images;
    }
}

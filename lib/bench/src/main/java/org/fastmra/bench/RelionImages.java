package org.fastmra.bench;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fastmra.io.Maps;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.io.internal.map.VolumeWriter;
import org.fastmra.volume.Volume;

/** A simulation's images, made again by {@code relion_project} from the true poses and CTFs. */
final class RelionImages {
    private static final String PROGRAM = "relion_project";

    private RelionImages() {}

    static boolean isInstalled() {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, PROGRAM)));
    }

    /**
     * Writes the list and its images into another folder, and returns the new list. The images of class 2 are left
     * empty. The noise is added here, since the program takes neither a seed nor an SNR.
     */
    static Path write(Path list, Volume map, double snr, Path folder) {
        Path truthFile = list.resolveSibling("truth.star").toAbsolutePath();
        StarTable truth = Star.read(truthFile).table("particles").orElseThrow();
        Path stack = folder.resolve(truth.text(0, "rlnImageName").replaceFirst(".*@", ""));
        AtomicFiles.createFolder(stack.resolveSibling(""));
        Maps.write(map, folder.resolve("map.mrc"));
        double pixel = map.voxelSize()[0];
        Child.run(new ProcessBuilder(Child.words(
                        PROGRAM, "--i", "map.mrc", "--ang", truthFile, "--ctf", "--angpix", pixel, "--o", "clean"))
                .directory(folder.toFile()));
        ImageStack clean = ImageStack.open(folder.resolve("clean.mrcs"));
        double gain = Math.sqrt(snr
                / IntStream.range(0, clean.count())
                        .mapToDouble(row -> variance(pixels(clean, row)))
                        .average()
                        .orElseThrow());
        SplittableRandom random = new SplittableRandom(1);
        VolumeWriter.writeImages(
                clean.count(),
                row -> {
                    double scale = truth.number(row, "rlnClassNumber") == 1 ? gain : 0;
                    float[] pixels = pixels(clean, row);
                    for (int i = 0; i < pixels.length; i++) {
                        pixels[i] = (float) (scale * pixels[i] + random.nextGaussian());
                    }
                    return Volume.of(clean.width(), clean.height(), 1, pixels).withVoxelSize(pixel, pixel, pixel);
                },
                stack);
        Path copy = folder.resolve("particles.star");
        Star.read(list).write(copy);
        return copy;
    }

    private static float[] pixels(ImageStack stack, int row) {
        float[] pixels = new float[stack.width() * stack.height()];
        stack.read(row, pixels, 0);
        return pixels;
    }

    private static double variance(float[] pixels) {
        double sum = 0;
        double squares = 0;
        for (double pixel : pixels) {
            sum += pixel;
            squares += pixel * pixel;
        }
        return (squares - sum * sum / pixels.length) / pixels.length;
    }
}

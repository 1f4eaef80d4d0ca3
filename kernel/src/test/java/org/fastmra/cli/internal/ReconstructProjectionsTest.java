package org.fastmra.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fastmra.cli.internal.Outcome.json;
import static org.fastmra.cli.internal.Outcome.run;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.io.Mrc;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReconstructProjectionsTest {
    @TempDir
    Path folder;

    @Test
    void projectionsAreToldFromTheirFileAndHaveNoWedge() throws IOException {
        Random random = new Random(1);
        float[] pixels = new float[16 * 16 * 80];
        IntStream.range(0, pixels.length).forEach(i -> pixels[i] = (float) random.nextGaussian());
        Mrc.write(Volume.of(16, 16, 80, pixels), folder.resolve("noise.mrcs"));
        Path list = Files.writeString(
                folder.resolve("p.star"),
                "data_optics\n_rlnImageDimensionality 2\ndata_particles\nloop_\n_rlnImageName\n_rlnAngleRot\n_rlnAngleTilt\n_rlnAnglePsi\n"
                        + IntStream.rangeClosed(1, 80)
                                .mapToObj(i -> i + "@noise.mrcs " + 47 * i + " " + 11 * i + " " + 23 * i + "\n")
                                .collect(Collectors.joining()));
        Path map = folder.resolve("map.mrc");
        JsonObject report = json("reconstruct", list, "--out", map, "--halves --symmetry C2");
        assertThat(report.get("kind").getAsString()).isEqualTo("projections");
        assertThat(report.get("halfResolution").isJsonNull()).isTrue();
        assertThat(report.toString().replace(folder.toString(), ""))
                .contains("class averages")
                .doesNotContain("wedge");
        run("reconstruct", list, "--out", map, "--tilt-range -60,60").misused("single-particle images");
    }
}

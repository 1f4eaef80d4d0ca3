package org.fastmra.particles.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fastmra.particles.internal.Scene.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Heard;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoseFileTest {
    private static final List<Rotation> POSES = List.of(Rotation.ofEuler(0.3, 1.1, -2), Rotation.ofEuler(2, 0.2, 1));

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private Scene scene;

    @BeforeEach
    void setScene() {
        scene = new Scene(folder);
    }

    private ParticleSet written(ParticleSet set, String name) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Scene.poses(set, new int[] {0, 2}, POSES, new int[] {2, 1}).write(file);
        return Scene.read(file);
    }

    @ParameterizedTest
    @CsvSource({"project", "project/p.star", "project/stack.mrc"})
    void posesLeadBackToTheirParticlesFromAnotherFolder(String input) throws IOException {
        Scene project = new Scene(folder.resolve("project"));
        project.cubes(3, 4);
        project.save("stack.mrc", Scene.noise(24, 4, 9).array());
        project.text("p.star", table("", "ImageName", 3, i -> i + ".mrc"));
        ParticleSet set = Scene.read(folder.resolve(input)).withPixelSize(5);
        ParticleSet again = written(set, "elsewhere/aligned.star");
        assertThat(again.stored(1).values()).isEqualTo(set.stored(2).values());
        assertThat(again.poses().get(1).angleTo(POSES.get(1))).isLessThan(1e-6);
        assertThat(again.particles()).extracting(Particle::half).containsExactly(2, 1);
        assertThat(again.pixelSize()).hasValue(5);
    }

    @Test
    void filesOfTheSameNamesBesideThePosesAreNotMistakenForTheParticles() throws IOException {
        scene.cubes(3, 4);
        new Scene(folder.resolve("other")).cubes(3, 4);
        ParticleSet set = Scene.read(scene.text("p.star", table("", "ImageName", 3, i -> i + ".mrc")));
        assertThat(written(set, "other/aligned.star").particles().get(0).file()).isEqualTo(folder.resolve("0.mrc"));
    }

    @Test
    void posesInALinkedFolderAreReadByItsRealName() throws IOException {
        Scene project = new Scene(folder.resolve("project"));
        project.cubes(3, 4);
        Files.createSymbolicLink(folder.resolve("project/out"), Files.createDirectory(folder.resolve("scratch")));
        written(Scene.read(project.text("p.star", table("", "ImageName", 3, i -> i + ".mrc"))), "project/out/a.star");
        assertThat(Scene.read(folder.resolve("scratch/a.star")).count()).isEqualTo(2);
    }
}

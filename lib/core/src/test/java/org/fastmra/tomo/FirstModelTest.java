package org.fastmra.tomo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fastmra.data.Engine;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Heard;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.metrics.Fsc;
import org.fastmra.metrics.internal.PoseSearch;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class FirstModelTest {
    private static final int SIZE = 20;
    private static final Volume MOLECULE = phantom("C1", 7);

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private static Volume phantom(String symmetry, long seed) {
        return Phantom.create(symmetry, seed).resize(28).crop(32).withVoxelSize(7, 7, 7);
    }

    private static ParticleSimulator images(Volume map) {
        return ParticleSimulator.of(map).projections().count(1000).snr(0.3).pickError(1.5);
    }

    /** Returns the mean FSC of shells 2 to 8, as the maps lie. */
    private static double likeness(Volume map, Volume other) {
        return Arrays.stream(Fsc.of(map, other.resize(map.size())).values(), 1, 8)
                .average()
                .orElseThrow();
    }

    private static double aligned(Volume map, Volume truth) {
        return likeness(PoseSearch.between(map, truth.resize(map.size())).apply(map), truth);
    }

    private static double score(Volume map, Volume truth) {
        return Math.max(aligned(map, truth), aligned(map.mirror(), truth));
    }

    private static double dot(Volume first, Volume second) {
        float[] a = first.values();
        float[] b = second.values();
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (double) a[i] * b[i];
        }
        return sum;
    }

    /** The reconstruction shares no code with the search but the reading. */
    private void assertThatThePosesGiveTheMap(Average model) {
        Path poses = folder.resolve("aligned.star");
        model.writePoses(poses);
        Volume rebuilt = Projections.read(poses).size(SIZE).reconstruct().map();
        assertThat(likeness(rebuilt, model.map())).isGreaterThan(0.97);
        Volume coarse = model.map().lowPass(model.map().voxelSize()[0] * 4);
        assertThat(dot(rebuilt, coarse) / dot(model.map(), coarse)).isBetween(0.8, 1.2);
    }

    @Test
    void findsTheMoleculeItsPosesAndTheEmptyImages() {
        Projections images =
                Projections.read(images(MOLECULE).empty(0.15).write(folder)).size(SIZE);
        Average model = images.average();
        assertThat(score(model.map(), MOLECULE)).isGreaterThan(0.95);
        assertThat(model.symmetry()).isEqualTo("C1");
        assertThat(model.estimate().warnings()).isEmpty();
        assertThat(Truth.in(folder).share(model, 2, 2)).isGreaterThan(0.97);
        assertThat(Truth.in(folder).share(model, 1, 1)).isGreaterThan(0.97);
        assertThatThePosesGiveTheMap(model);

        assertThat(model.reprojections()).hasSize(8);
        double seen = 0;
        double expected = 0;
        for (Reprojection pair : model.reprojections()) {
            seen += dot(pair.image(), pair.projection());
            expected += dot(pair.projection(), pair.projection());
        }
        assertThat(seen / expected).isCloseTo(1, within(0.15));

        Average mirrored = images.mirror().average(Engine.threads(3));
        assertThat(mirrored.map().values()).isEqualTo(model.map().mirror().values());
        assertThatThePosesGiveTheMap(mirrored);
    }

    @Test
    void aReferenceOfTheOtherContrastGivesItsHandAndItsPlace() {
        Volume reference = MOLECULE.rotate(Rotation.ofEuler(1, 2, 3)).shift(2, -1, 0);
        Average model = Projections.read(images(MOLECULE.scale(-1)).count(500).write(folder))
                .size(SIZE)
                .from(reference)
                .average();
        assertThat(likeness(model.map(), reference.scale(-1))).isGreaterThan(0.9);
        assertThatThePosesGiveTheMap(model);
    }

    @Test
    void shiftsThatAreTrustedStayWhereverTheMoleculeLies() {
        Volume aside = MOLECULE.shift(2, -2, 1);
        Average model = Projections.read(images(aside).pickError(0).count(500).write(folder))
                .size(SIZE)
                .maxShift(0)
                .from(aside)
                .average();
        assertThat(likeness(model.map(), aside)).isGreaterThan(0.95);
        model.particles().forEach(one -> assertThat(one.shift()).containsOnly(new double[] {0}, within(1e-12)));
    }

    @Test
    @Tag("slow")
    void findsASymmetryAndLaysItOnRelionsAxes() {
        Volume truth = phantom("D3", 3);
        Average model = Projections.read(images(truth).write(folder))
                .size(SIZE)
                .withHalves()
                .average();
        assertThat(model.symmetry()).isEqualTo("D3");
        assertThat(score(model.map(), truth)).isGreaterThan(0.95);
        for (Rotation element :
                List.of(Rotation.aboutAxis(0, 0, 1, 2 * Math.PI / 3), Rotation.aboutAxis(1, 0, 0, Math.PI))) {
            assertThat(likeness(model.map().rotate(element), model.map())).isGreaterThan(0.99);
        }
        assertThat(model.resolution().orElseThrow()).isLessThan(30);
        model.halfMaps().forEach(half -> assertThat(likeness(half, model.map())).isGreaterThan(0.95));
    }

    @Test
    @Tag("slow")
    void warnsOfASymmetryThatTheImagesLack() {
        Average model = Projections.read(images(MOLECULE).write(folder))
                .size(SIZE)
                .symmetry("C5")
                .average();
        assertThat(model.estimate().warnings()).anyMatch(warning -> warning.contains("do not have C5 symmetry"));
    }

    @Test
    @Tag("slow")
    void sortsTwoMoleculesFromBlobs() {
        Volume other = phantom("C1", 8);
        Path star =
                images(MOLECULE).count(2000).mixedWith(other, 0.35).junk(0.15).write(folder);
        Average model = Projections.read(star).size(SIZE).classes(2).average();
        assertThat(score(model.classes().get(0).map(), MOLECULE)).isGreaterThan(0.93);
        assertThat(score(model.classes().get(1).map(), other)).isGreaterThan(0.93);
        Truth truth = Truth.in(folder);
        assertThat(truth.share(model, 1, 1)).isGreaterThan(0.9);
        assertThat(truth.share(model, 2, 2)).isGreaterThan(0.9);
        // Half of the junk is empty, and the rest is blobs, of which the faint ones can pass for a molecule.
        assertThat(truth.share(model, 3, 3)).isGreaterThan(0.7);
    }

    @Test
    void pureNoiseGivesNothing() {
        Path star = images(MOLECULE).count(600).snr(1e-8).noiseColour(1).write(folder);
        Average model = Projections.read(star).size(12).withHalves().average();
        assertThat(model.resolution()).isEmpty();
        assertThat(model.classes().get(0).halvesDisagree()).isFalse();
        assertThat(model.estimate().warnings()).anyMatch(warning -> warning.startsWith("Nothing was found"));
    }

    @Test
    @Tag("slow")
    void halvesOfDifferentMoleculesDisagree() {
        Path star =
                images(MOLECULE).count(1600).mixedWith(phantom("C1", 8), 0.5).write(folder);
        Truth truth = Truth.in(folder);
        Star file = Star.read(star);
        StarTable halved = file.table("particles")
                .orElseThrow()
                .with("rlnRandomSubset", row -> String.valueOf(truth.classNumber(row)));
        Star.of(file.table("optics").orElseThrow(), halved).write(star);
        Average model = Projections.read(star).size(SIZE).withHalves().average();
        assertThat(model.classes().get(0).halvesDisagree()).isTrue();
        assertThat(model.resolution()).isEmpty();
        assertThat(model.estimate().warnings()).anyMatch(warning -> warning.startsWith("The halves disagree"));
    }
}

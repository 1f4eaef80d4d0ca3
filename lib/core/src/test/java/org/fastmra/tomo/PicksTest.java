package org.fastmra.tomo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.data.Engine;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.NamedGroups;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.io.Heard;
import org.fastmra.metrics.internal.PoseSearch;
import org.fastmra.so3.So3;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Particles as a picker gives them. */
class PicksTest {
    private static final int BOX = 16;
    private static final Volume MOLECULE = molecule("C1", 4);

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private static Volume molecule(String symmetry, long seed) {
        return Phantom.create(symmetry, seed).resize(14).crop(BOX).withVoxelSize(10, 10, 10);
    }

    private static ParticleSimulator picks(Volume molecule) {
        return ParticleSimulator.of(molecule)
                .count(160)
                .snr(0.4)
                .tiltRange(-60, 60)
                .pickError(1);
    }

    private static double correlation(Volume first, Volume second) {
        BallBasis basis = BallBasis.of(first.size(), 8, 8);
        return Bands.of(basis.expand(first)).correlation(Bands.of(basis.expand(second)));
    }

    private static double correlationOnceAligned(Volume found, Volume truth) {
        return correlation(PoseSearch.between(found, truth).apply(found), truth);
    }

    private static Shift centreOfMass(Volume map) {
        int box = map.size();
        Shift moment = Shift.NONE;
        double mass = 0;
        for (int i = 0; i < box * box * box; i++) {
            int[] at = {i % box, i / box % box, i / box / box};
            double value = Math.max(0, map.get(at[0], at[1], at[2]));
            moment = moment.plus(new Shift(at[0] - box / 2.0, at[1] - box / 2.0, at[2] - box / 2.0).times(value));
            mass += value;
        }
        return moment.times(1 / mass);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void findsShiftsAndJunkAmongNeighboursAndCentresTheMap(boolean asStacks) throws IOException {
        // A tilt image ends at its inscribed circle.
        Volume molecule = asStacks ? MOLECULE.crop(22) : MOLECULE;
        ParticleSimulator simulator = picks(molecule.shift(1, -1, 0)).junk(0.25).neighbours();
        Average average = Subtomograms.read((asStacks ? simulator.snr(0.1).tiltStacks() : simulator).write(folder))
                .average();

        Truth truth = Truth.in(folder);
        assertThat(truth.posed(average)).isGreaterThan(0.95);
        assertThat(truth.shiftError(average)).isLessThan(0.4);
        assertThat(truth.share(average, 2, 2)).isGreaterThan(0.9);
        assertThat(truth.share(average, 1, 2)).isLessThan(0.05);
        assertThat(correlationOnceAligned(average.map(), molecule)).isGreaterThan(0.95);
        assertThat(centreOfMass(average.map()).length()).isLessThan(0.4);
        assertThat(average.junk() + average.classes().get(0).share()).isCloseTo(1, within(1e-12));

        Path poses = folder.resolve("aligned.star");
        average.writePoses(poses);
        // As an editor on Windows may save it, after a trip through a web page.
        String pasted = Files.readString(poses).replace(" is ", "\u00A0is\u00A0");
        Files.writeString(poses, "\uFEFF\r\n" + pasted.replace("\n", " \r\n"));
        Reconstruction rebuilt = Subtomograms.read(poses).reconstruct();
        assertThat(rebuilt.count()).isEqualTo(Math.round(160 * (1 - average.junk())));
        assertThat(correlation(rebuilt.map().lowPass(30), average.map())).isGreaterThan(0.9);
        assertThat(heard.warnings).singleElement().asString().contains("names as junk");
    }

    @Test
    void eachParticleHasItsOwnScale() {
        Path star = picks(MOLECULE).mixedWith(MOLECULE.scale(0.75), 0.4).write(folder);

        Average average = Subtomograms.read(star).average();

        Truth truth = Truth.in(folder);
        ToDoubleFunction<Integer> meanScale = kind -> Arrays.stream(truth.rowsOf(kind))
                .mapToDouble(row -> average.particles().get(row).scale())
                .average()
                .orElseThrow();
        // Each box is divided by its own level, of which the molecule is a part.
        double levels = Math.sqrt((1 + 0.4) / (1 + 0.4 * 0.75 * 0.75));
        assertThat(meanScale.applyAsDouble(2) / meanScale.applyAsDouble(1)).isCloseTo(0.75 * levels, within(0.06));
        assertThat(average.junk()).isLessThan(0.03);
    }

    /** At the high SNR the second state is first named junk, and then found by a search with a centre of its own. */
    @ParameterizedTest
    @CsvSource({"false, 0.4", "true, 0.4", "true, 4"})
    void sortsTwoMoleculesOrTwoStatesOfOne(boolean isState, double snr) {
        Volume other =
                isState ? MOLECULE.subtract(MOLECULE.shift(-3, 0, 0).mask(2).shift(3, 0, 0)) : molecule("C1", 9);
        Path star = picks(MOLECULE)
                .count(240)
                .snr(snr)
                .mixedWith(other, 0.35)
                .junk(0.1)
                .write(folder);

        Average average = Subtomograms.read(star).classes(2).average();

        Truth truth = Truth.in(folder);
        assertThat(IntStream.of(1, 2, 3)
                        .mapToDouble(kind -> truth.share(average, kind, kind))
                        .min()
                        .orElseThrow())
                .isGreaterThan(0.9);
        assertThat(correlationOnceAligned(average.classes().get(1).map(), other))
                .isGreaterThan(0.93);
    }

    @Test
    void spareClassesShareOneMoleculeAndSaySo() {
        Average average =
                Subtomograms.read(picks(MOLECULE).write(folder)).classes(3).average();

        assertThat(average.classes())
                .hasSize(3)
                .allSatisfy(one -> assertThat(one.share()).isGreaterThan(0.15));
        assertThat(heard.warnings).anyMatch(text -> text.contains("may differ only by noise"));
    }

    @Test
    void symmetryAboutAxesOffTheCentreIsFoundGivenOrForbidden() {
        Volume upright = molecule("D2", 5);
        Volume astray = upright.rotate(Rotation.ofEuler(1, 2, 3)).shift(1, -0.7, 0.5);
        Subtomograms particles = Subtomograms.read(picks(astray).pickError(0).write(folder));

        Average found = particles.average();
        Average given = particles.symmetry("c2").average();
        Average forbidden = particles.symmetry("C1").average();

        assertThat(Stream.of(found, given, forbidden).map(Average::symmetry)).containsExactly("D2", "C2", "C1");
        // With no symmetry, centred picks keep their centre, whichever of its like poses each has.
        assertThat(forbidden.particles().stream()
                        .mapToDouble(one -> Shift.of(one.shift()).length())
                        .average()
                        .orElseThrow())
                .isLessThan(0.3);
        assertThat(NamedGroups.inRelion("D2"))
                .allSatisfy(turn -> assertThat(correlation(found.map().rotate(turn), found.map()))
                        .isGreaterThan(0.999));
        assertThat(correlation(given.map().rotate(Rotation.aboutAxis(0, 0, 1, Math.PI)), given.map()))
                .isGreaterThan(0.999);
        assertThat(correlationOnceAligned(found.map(), upright)).isGreaterThan(0.97);
        found.writePoses(folder.resolve("aligned.star"));
        Volume rebuilt = Subtomograms.read(folder.resolve("aligned.star"))
                .symmetry("D2")
                .reconstruct()
                .map();
        assertThat(correlation(rebuilt, found.map())).isGreaterThan(0.95);
        assertThat(heard.warnings)
                .filteredOn(text -> !text.contains("junk"))
                .singleElement()
                .asString()
                .contains("given D2 symmetry");
    }

    /** The lump draws the centroid off the axis, so the three poses that nearly fit have different shifts. */
    @Test
    void aNearlySymmetricMoleculeIsPosedTheRightWayRound() {
        Volume symmetric = molecule("C3", 4);
        Volume lumpy =
                symmetric.add(symmetric.shift(-3, 0, 0).mask(2).shift(3, 0, 0).scale(0.3));

        Average average = Subtomograms.read(picks(lumpy).snr(2).write(folder))
                .symmetry("C1")
                .average();

        assertThat(Truth.in(folder).posed(average)).isGreaterThan(0.95);
    }

    @Test
    void aLimitOfZeroTrustsTheFileAndATightOneIsNoticed() {
        Subtomograms particles =
                Subtomograms.read(picks(MOLECULE).pickError(0.7).write(folder));

        assertThat(particles.maxShift(0).average().particles())
                .allSatisfy(one -> assertThat(Shift.of(one.shift()).length()).isZero());
        assertThat(heard.warnings).noneMatch(text -> text.contains("their limit"));
        assertThat(particles
                        .maxShift(10)
                        .diameter(110)
                        .average()
                        .classes()
                        .get(0)
                        .diameter())
                .isEqualTo(140);
        assertThat(heard.warnings).anyMatch(text -> text.contains("have reached their limit"));
    }

    @Test
    void preferredViewsAreNoticed() {
        Average average = Subtomograms.read(
                        picks(MOLECULE).tiltRange(-50, 50).preferredViews(10).write(folder))
                .average();

        assertThat(Truth.in(folder).posed(average)).isGreaterThan(0.9);
        assertThat(heard.warnings).singleElement().asString().contains("directions are missing from the map");
    }

    @Test
    void nothingIsFoundInJunk() {
        Path set = picks(MOLECULE).junk(1).snr(0.15).tiltStacks().write(folder);

        assertThat(Subtomograms.read(set).withHalves().average().resolution()).isEmpty();
    }

    @Test
    void whatDoesNotSuitTheParticlesIsRefused() {
        Subtomograms particles = Subtomograms.read(picks(MOLECULE).count(20).write(folder));

        assertThatThrownBy(() -> particles.maxShift(81).average())
                .hasMessageContaining("is 81 Å, but the particles' box is 160 Å across; use 80 or less");
        assertThatThrownBy(() -> particles.maxShift(-1)).hasMessageContaining("or 0 to trust");
        assertThatThrownBy(() -> particles.diameter(161).average()).hasMessageContaining("use 10 to 160");
        assertThatThrownBy(() -> particles.classes(21)).hasMessageContaining("number of classes is 21");
        assertThatThrownBy(() -> particles.classes(3).average())
                .hasMessageContaining("has 20 usable particles, too few for 3 classes");
        assertThatThrownBy(() -> particles.symmetry("X")).hasMessageContaining("use C1 to C99");
        assertThatThrownBy(() -> particles.symmetry("C2").average(So3.em(), Engine.threads()))
                .hasMessageContaining("imposes no symmetry");
    }
}

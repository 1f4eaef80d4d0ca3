package org.fastmra.imaging.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.imaging.internal.Scene.ball;
import static org.fastmra.imaging.internal.Scene.colour;
import static org.fastmra.imaging.internal.Scene.tilt;
import static org.fastmra.imaging.internal.Scene.wedge;
import static org.fastmra.imaging.internal.Scene.window;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WedgeGroupsTest {
    private static final Wedge SKEW = new Wedge(-45, 60, 35);
    private static final Wedge UPRIGHT = new Wedge(-60, 60, 0);

    private static Scene.Field filter(Wedge wedge) {
        return wedge(wedge.min(), wedge.max(), wedge.axis());
    }

    private static List<Wedge> found(Scene scene, int count) {
        return WedgeGroups.of(Scene.SIZE, scene.samples(count)).wedges();
    }

    private static void assertNear(Wedge found, Wedge truth, double degrees) {
        assertThat(new double[] {found.min(), found.max(), found.axis()})
                .containsExactly(new double[] {truth.min(), truth.max(), truth.axis()}, within(degrees));
    }

    private static void assertOne(List<Wedge> found, Wedge truth, double degrees) {
        assertThat(found).hasSize(1);
        assertNear(found.get(0), truth, degrees);
    }

    @Test
    void findsAnEmptyWedgeWhereThePowerRisesTowardsTheAxis() {
        Scene scene = new Scene(1)
                .filter(filter(UPRIGHT))
                .filter((x, y, z) -> Math.pow(Math.max(Math.hypot(x, z), 0.3), -0.5));
        assertOne(found(scene, 40), UPRIGHT, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hard", "soft", "tapered", "padded"})
    void aMaskDoesNotWidenTheRange(String mask) {
        Scene scene = new Scene(2).filter(filter(SKEW)).filter(colour(2)).mask(window(mask));
        assertOne(found(scene, 40), SKEW, 3);
    }

    @Test
    void whatCroppingSpillsIntoAWideWedgeIsNotTakenForWeakTilts() {
        Wedge narrow = new Wedge(-22, 25, 0);
        assertOne(found(new Scene(3).filter(filter(narrow)).cropped(), 20), narrow, 4);
    }

    @Test
    void findsARangeOnOneSideOfThePlane() {
        Wedge lopsided = new Wedge(-2, 60, -20);
        assertOne(found(new Scene(3).filter(filter(lopsided)), 10), lopsided, 2);
    }

    @Test
    void findsAWedgeFullOfNoiseByTheMoleculesLowFrequencies() {
        assertOne(found(new Scene(4).molecule(0.8).filterMolecule(filter(SKEW)), 200), SKEW, 4);
    }

    @Test
    void looksOnlyBelowALowPassFilter() {
        assertOne(found(new Scene(5).filter(filter(SKEW)).filter(ball(6.5)).cropped(), 40), SKEW, 6);
    }

    @Test
    void isNotMisledByPowerThatFallsWithTheTilt() {
        Scene.Field dose = (x, y, z) -> Math.exp(-Math.abs(tilt(0).at(x, y, z)) * (x * x + y * y + z * z) / 3000);
        assertOne(found(new Scene(6).filter(filter(UPRIGHT)).filter(dose).cropped(), 40), UPRIGHT, 7);
    }

    /** With the ramp of weighted back-projection, a pool of two or more of these shows no wedge. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void givesEachParticleOfAPoolTheWedgeOfItsTomogram(boolean isNamed) {
        List<Wedge> truths = List.of(UPRIGHT, SKEW, new Wedge(-50, 40, -50), new Wedge(-35, 35, 0));
        List<List<Samples>> tomograms = new ArrayList<>();
        for (Wedge truth : truths) {
            Scene.Field ramp = (x, y, z) -> Math.sqrt(0.3 + Math.hypot(x, z));
            tomograms.add(new Scene(truth.axis())
                    .filter(filter(truth))
                    .filter(ramp.turned(Rotation.aboutAxis(0, 0, 1, -Math.toRadians(truth.axis()))))
                    .cropped()
                    .samples(Rotation.random(16, 1), isNamed ? truth.toString() : "", Rotation.identity()));
        }
        // The last four of each tomogram are not surveyed.
        WedgeGroups groups = WedgeGroups.of(
                Scene.SIZE,
                tomograms.stream().flatMap(all -> all.stream().limit(12)).toList());
        assertThat(groups.wedges()).hasSize(truths.size());
        for (int i = 0; i < truths.size(); i++) {
            for (Samples one : tomograms.get(i)) {
                assertNear(groups.wedges().get(groups.groupOf(one)), truths.get(i), 4);
            }
        }
    }

    @Test
    void oneOddParticleIsNoTomogram() {
        List<Samples> sample =
                new ArrayList<>(new Scene(7).filter(filter(UPRIGHT)).samples(20));
        sample.addAll(new Scene(8).filter(wedge(-30, 30, 90)).samples(1));
        assertOne(WedgeGroups.of(Scene.SIZE, sample).wedges(), UPRIGHT, 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void turnsTheWedgeWithParticlesOnlyIfTheyReallyArePreoriented(boolean isTurned) {
        List<Samples> sample = Rotation.random(24, 9).stream()
                .flatMap(toTomogram -> new Scene(Double.doubleToLongBits(toTomogram.angleTo(Rotation.identity())))
                                .filter(isTurned ? filter(SKEW).turned(toTomogram) : filter(SKEW))
                                .samples(List.of(Rotation.identity()), "", toTomogram)
                                .stream())
                .toList();
        WedgeGroups groups = WedgeGroups.of(Scene.SIZE, sample);
        assertThat(groups.followsParticles()).isEqualTo(isTurned);
        assertOne(groups.wedges(), SKEW, 3);
    }

    @Test
    void findsNoneInWhatMasksAndFiltersLeave() {
        Stream.of(
                        new Scene(10).filter(colour(4)).mask(window("padded")),
                        new Scene(11).filter(ball(6.5)).cropped(),
                        new Scene(12).filter((x, y, z) -> Math.exp(-z * z / 80)))
                .forEach(scene -> assertThat(found(scene, 100)).isEmpty());
    }

    @Test
    void findsNoneInCleanRodsWhetherUprightOrNot() {
        Scene rods = new Scene(13).molecule(30).rod();
        assertThat(found(rods, 60)).isEmpty();
        List<Rotation> upright = Stream.iterate(0, i -> i < 60, i -> i + 1)
                .map(i -> Rotation.ofEuler(2.4 * i, 0.005 * i, i))
                .toList();
        assertThat(WedgeGroups.of(Scene.SIZE, rods.samples(upright, "", Rotation.identity()))
                        .wedges())
                .isEmpty();
    }
}

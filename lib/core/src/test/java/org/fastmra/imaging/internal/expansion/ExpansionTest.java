package org.fastmra.imaging.internal.expansion;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.survey.Filtering;
import org.fastmra.imaging.internal.survey.Survey;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.FilteredModel;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Phantom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpansionTest {
    private static final int COUNT = 70;

    /** Returns the fingerprint of the particles' source, and then their own. */
    private static List<Object> expand(ParticleSet set, int threads, long heapBytes) {
        Intake intake = new Intake(set, 12, Filtering.usesCtfVolumes(set, Optional.empty()));
        try (Run run = new Run("test", Engine.threads(threads))) {
            Stock stock = Stock.of(intake, Survey.of(intake, Optional.empty(), run), heapBytes, run);
            List<Placement> placed = IntStream.range(0, COUNT)
                    .mapToObj(i -> new Placement(i, new Shift(0.1 * i, 1, 0), 1 + 0.01 * i))
                    .toList();
            FilteredModel model = Ball.inscribed(stock, BallBasis.of(12, 4, 6), 4)
                    .across(10)
                    .around(placed, run)
                    .expand(placed, run)
                    .model();
            List<Long> own =
                    IntStream.range(0, COUNT).mapToObj(stock::fingerprint).toList();
            assertThat(own.get(COUNT - 1))
                    .isEqualTo(intake.newReader().apply(COUNT - 1).orElseThrow().fingerprint());
            assertThat(BallData.of(model).get(COUNT - 1).energy()).isPositive();
            return List.of(model.plain().source().fingerprint(), model.filters().fingerprint(), stock.sigma(), own);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noBitDependsOnTheThreadsOrOnAScratchFile(boolean asStacks, @TempDir Path folder) {
        ParticleSimulator simulator =
                ParticleSimulator.of(Phantom.create().resize(16)).count(COUNT).tiltRange(-30, 30);
        ParticleSet set =
                ParticleSet.read((asStacks ? simulator.tiltStacks() : simulator).write(folder), Optional.empty());

        assertThat(expand(set, 3, 0)).isEqualTo(expand(set, 1, Long.MAX_VALUE));
    }

    /** Three records in two blocks, which are zero but for the last number of all. */
    private static Store endingIn(float last, long heapBytes) {
        float[] record = new float[1 << 21];
        record[record.length - 1] = last;
        StoreWriter writer = StoreWriter.of(3, record.length, heapBytes);
        writer.put(2, record, 0);
        return writer.finish();
    }

    @Test
    void aFingerprintFollowsEveryNumberAndTheChoiceOfRecords() {
        Store store = endingIn(7, 0);
        String fingerprint = new StoredSource(store, 4, new int[] {0, 2}, new double[] {1, 1}).fingerprint();

        assertThat(store.get(2).get(store.length() - 1)).isEqualTo(7);
        assertThat(fingerprint)
                .isEqualTo(new StoredSource(endingIn(7, Long.MAX_VALUE), 4, new int[] {0, 2}, new double[] {1, 1})
                        .fingerprint())
                .isNotEqualTo(new StoredSource(endingIn(8, Long.MAX_VALUE), 4, new int[] {0, 2}, new double[] {1, 1})
                        .fingerprint())
                .isNotEqualTo(new StoredSource(store, 4, new int[] {0, 2}, new double[] {1, 2}).fingerprint())
                .isNotEqualTo(new StoredSource(store, 4, new int[] {2, 0}, new double[] {1, 1}).fingerprint());
    }
}

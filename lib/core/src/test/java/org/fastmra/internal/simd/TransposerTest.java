package org.fastmra.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fastmra.internal.simd.Simd.TILE;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransposerTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 7, 8, 15, 16, 17, 33, 200})
    void theVectorTransposerEqualsItsTwinAndUndoesItself(int count) {
        assertThat(Simd.isVectorised()).isTrue();
        float[] runs = new float[TILE * count];
        for (int i = 0; i < runs.length; i++) {
            runs[i] = i + 1;
        }
        for (Transposer transposer : new Transposer[] {Transposer.CHOSEN, new ScalarTransposer(TILE)}) {
            float[] tile = new float[runs.length];
            transposer.toTile(runs, 0, count, count, tile, 0);
            for (int i = 0; i < tile.length; i++) {
                assertThat(tile[i]).isEqualTo(runs[i % TILE * count + i / TILE]);
            }
            float[] back = new float[runs.length];
            transposer.fromTile(tile, 0, count, back);
            assertThat(back).isEqualTo(runs);
        }
    }
}

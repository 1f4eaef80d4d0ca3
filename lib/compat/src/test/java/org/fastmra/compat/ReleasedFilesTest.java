package org.fastmra.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fastmra.compat.StoredFit.DATA;
import static org.fastmra.compat.StoredFit.METHOD;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.fastmra.Feedback;
import org.fastmra.compat.Releases.EachRelease;
import org.fastmra.data.Checkpoint;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.notebook.Notebook;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What a release stored still opens. Only a checkpoint or a cached result may be computed again, with a notice. */
class ReleasedFilesTest {
    /** In a cache entry, the key follows the magic word, the version and a count of texts. */
    private static final int KEY_OFFSET = 12;

    private final List<String> notices = new ArrayList<>();
    private final Path cache = StoredFit.cacheFolder();
    private Feedback previous;

    @TempDir
    Path folder;

    @BeforeEach
    void listenAndEmptyTheCache() throws IOException {
        previous = Feedback.install(notices::add);
        // Outside Maven, this could be a user's own cache.
        assertThat(cache).endsWithRaw(Path.of("target/cache/fastmra/results"));
        for (String name : Folders.names(Files.createDirectories(cache))) {
            Files.delete(cache.resolve(name));
        }
    }

    @AfterEach
    void restore() {
        Feedback.install(previous);
    }

    @EachRelease
    void readsEveryValueOfItsOutputs(Path release) throws IOException {
        Releases.assertKept(release.resolve("outputs.txt"), Outputs.survey(release.resolve("outputs")));
    }

    @EachRelease
    void resumesItsCheckpointOrSaysThatItStartsAgain(Path release) throws IOException {
        Path file = Files.copy(release.resolve("fit.checkpoint"), folder.resolve("fit.checkpoint"));
        byte[] released = Files.readAllBytes(file);
        CircleSignal fresh = METHOD.fit(DATA).signal();
        List<String> ordinary = List.copyOf(notices);

        try (Checkpoint checkpoint = Checkpoint.open(file, Engine.threads())) {
            // Sums that are replayed may come from a machine that rounds otherwise.
            assertThat(So2.mse(METHOD.fit(DATA, checkpoint).signal(), fresh)).isLessThan(1e-8);
            notices.removeAll(ordinary);
            if (checkpoint.replayedPasses() == 0) {
                assertThat(notices).singleElement().asString().contains(file.toString());
            }
        }
        // Opening cuts off whatever it cannot read, so this also shows that every pass was read.
        assertThat(Files.readAllBytes(file)).startsWith(released);

        try (Checkpoint checkpoint = Checkpoint.open(file, Engine.threads())) {
            METHOD.fit(DATA, checkpoint);
            assertThat(checkpoint.replayedPasses()).isPositive();
        }
    }

    @EachRelease
    void usesItsCachedResultOrSaysThatItComputesAgain(Path release) throws IOException {
        Folders.copy(release.resolve("cache"), cache);
        Path entry = onlyFile(release.resolve("cache"));

        Estimate<CircleSignal> fit = Notebook.cached(METHOD).fit(DATA);

        notices.removeAll(fit.warnings());
        boolean readBack = Facts.read(release.resolve("fit.txt"))
                .brokenBy(StoredFit.describe(fit))
                .isEmpty();
        assertThat(notices).as("notices").hasSize(readBack ? 0 : 1);
        assertThat(So2.mse(fit.signal(), StoredFit.TRUTH)).isLessThan(1e-3);
        assertThat(cache.resolve(entry.getFileName())).hasSameBinaryContentAs(entry);
    }

    /** A key names the build. With this build's key, the old entry is what it would be had the code not changed. */
    @EachRelease
    void readsEveryValueOfItsCachedResult(Path release) throws IOException {
        Notebook.cached(METHOD).fit(DATA);
        Path entry = onlyFile(cache);
        byte[] released = Files.readAllBytes(onlyFile(release.resolve("cache")));
        Files.write(entry, withKeyOf(Files.readAllBytes(entry), released));

        Releases.assertKept(
                release.resolve("fit.txt"),
                StoredFit.describe(Notebook.cached(METHOD).fit(DATA)));
    }

    private static byte[] withKeyOf(byte[] present, byte[] released) {
        int key = Integer.BYTES + ByteBuffer.wrap(present).getInt(KEY_OFFSET);
        int oldKey = Integer.BYTES + ByteBuffer.wrap(released).getInt(KEY_OFFSET);
        int rest = KEY_OFFSET + oldKey;
        ByteBuffer entry = ByteBuffer.allocate(released.length - oldKey + key)
                .put(released, 0, KEY_OFFSET)
                .put(present, KEY_OFFSET, key)
                .put(released, rest, released.length - rest - Integer.BYTES);
        CRC32 checksum = new CRC32();
        checksum.update(entry.array(), 0, entry.position());
        return entry.putInt((int) checksum.getValue()).array();
    }

    private static Path onlyFile(Path folder) throws IOException {
        List<String> names = Folders.names(folder);
        assertThat(names).hasSize(1);
        return folder.resolve(names.get(0));
    }
}

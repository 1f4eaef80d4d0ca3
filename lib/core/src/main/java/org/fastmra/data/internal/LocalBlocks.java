package org.fastmra.data.internal;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.fastmra.internal.Checks;

/** Blocks in this process's heap or in a file that it has mapped. They cannot be serialized themselves. */
public final class LocalBlocks implements Blocks, AutoCloseable {
    private static final int DIGEST_FLOATS = 1 << 12;

    private final List<FloatBuffer> blocks;
    private final List<Runnable> releases = new ArrayList<>();
    private String fingerprint = "";

    /** Adopts the buffers, which nobody may change from now on. */
    public LocalBlocks(List<FloatBuffer> blocks) {
        this.blocks = List.copyOf(blocks);
    }

    public int count() {
        return blocks.size();
    }

    @Override
    public FloatBuffer get(int index) {
        return blocks.get(index);
    }

    /** It reads every number, so it waits until an engine asks. */
    @Override
    public synchronized String fingerprint() {
        if (fingerprint.isEmpty()) {
            MessageDigest digest = CodeVersion.sha256();
            ByteBuffer bytes = ByteBuffer.allocate(DIGEST_FLOATS * Float.BYTES);
            for (FloatBuffer block : blocks) {
                Checks.notInterrupted();
                for (int first = 0; first < block.limit(); first += DIGEST_FLOATS) {
                    int count = Math.min(DIGEST_FLOATS, block.limit() - first);
                    bytes.asFloatBuffer().put(0, block, first, count);
                    digest.update(bytes.array(), 0, count * Float.BYTES);
                }
            }
            fingerprint = HexFormat.of().formatHex(digest.digest());
        }
        return fingerprint;
    }

    /** Takes from an engine that has made copies the way to release them. */
    public synchronized void onClose(Runnable release) {
        releases.add(release);
    }

    /** Releases the copies that engines have made. Call it after the last pass. */
    @Override
    public synchronized void close() {
        releases.forEach(Runnable::run);
        releases.clear();
    }
}

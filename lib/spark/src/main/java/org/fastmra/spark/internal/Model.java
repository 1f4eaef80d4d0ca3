package org.fastmra.spark.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import org.fastmra.FastmraException;
import org.fastmra.data.internal.CodeVersion;
import org.fastmra.data.internal.LocalBlocks;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StatePass;

/**
 * All that an executor needs for a pass. It is broadcast as plain bytes, which any serializer that the context was set
 * up with can carry.
 */
record Model(Source source, StatePass pass) {
    private static final LastRead SOURCES = new LastRead();
    private static final LastRead PASSES = new LastRead();

    byte[][] toBytes(Shipments shipments) {
        return new byte[][] {write(source, shipments), write(pass, shipments)};
    }

    /** Reads what the driver of this same application wrote. */
    static Model fromBytes(byte[][] bytes) throws IOException, ClassNotFoundException {
        return new Model((Source) SOURCES.read(bytes[0]), (StatePass) PASSES.read(bytes[1]));
    }

    private static byte[] write(Object value, Shipments shipments) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new Sending(bytes, shipments)) {
            out.writeUTF(CodeVersion.current());
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException("A " + value.getClass().getName() + " cannot be sent to executors.", e);
        }
        return bytes.toByteArray();
    }

    /** Writes references to broadcasts in place of local blocks, however deep in a source they lie. */
    private static final class Sending extends ObjectOutputStream {
        private final Shipments shipments;

        Sending(OutputStream out, Shipments shipments) throws IOException {
            super(out);
            this.shipments = shipments;
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object value) {
            return value instanceof LocalBlocks blocks ? shipments.send(blocks) : value;
        }
    }

    /** Lets an executor's tasks share one object, as threads do, and so its tables and its mapping of a file. */
    private static final class LastRead {
        private byte[] bytes = {};
        private SoftReference<Object> object = new SoftReference<>(null);

        synchronized Object read(byte[] wanted) throws IOException, ClassNotFoundException {
            Object value = object.get();
            if (value == null || !Arrays.equals(bytes, wanted)) {
                try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(wanted))) {
                    if (!in.readUTF().equals(CodeVersion.current())) {
                        throw new FastmraException("A Spark executor runs another build of fastmra, from "
                                + CodeVersion.location(StatePass.class) + "; remove that from its class path.");
                    }
                    value = in.readObject();
                }
                bytes = wanted;
                object = new SoftReference<>(value);
            }
            return value;
        }
    }
}

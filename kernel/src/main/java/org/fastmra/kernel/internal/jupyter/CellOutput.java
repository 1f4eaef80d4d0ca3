package org.fastmra.kernel.internal.jupyter;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Turns the bytes of standard output or error into text, even where a write ends in the middle of a character. */
final class CellOutput extends OutputStream {
    private final CharsetDecoder decoder =
            StandardCharsets.UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    private final Consumer<CharSequence> sink;
    private ByteBuffer unfinished = ByteBuffer.allocate(0);

    private CellOutput(Consumer<CharSequence> sink) {
        this.sink = sink;
    }

    /** Returns a stream that is UTF-8 whatever the default encoding is, and that a cell cannot close. */
    static PrintStream printingTo(Consumer<CharSequence> sink) {
        return new PrintStream(new CellOutput(sink), false, StandardCharsets.UTF_8) {
            @Override
            public void close() {
                flush();
            }
        };
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        ByteBuffer input = ByteBuffer.allocate(unfinished.remaining() + length);
        input.put(unfinished).put(bytes, offset, length).flip();
        CharBuffer text = CharBuffer.allocate(input.remaining());
        decoder.decode(input, text, false);
        unfinished = ByteBuffer.allocate(input.remaining()).put(input).flip();
        if (text.position() > 0) {
            sink.accept(text.flip().toString());
        }
    }
}

package org.fastmra.kernel.internal.launch;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.fastmra.kernel.internal.install.Platform;

/**
 * What a shim is to do, as records that each end with a zero byte: "set NAME=VALUE" for the environment, "word W" for
 * each word of the command to run, or "say TEXT" in place of a command. A shim passes on anything else as an error.
 */
final class Plan {
    /** The encoding in which a shim reads file names. */
    private static final Charset NAMES =
            Platform.isWindows() ? StandardCharsets.UTF_8 : Charset.forName(System.getProperty("sun.jnu.encoding"));

    private final ByteArrayOutputStream records = new ByteArrayOutputStream();

    Plan() {
        // Ends whatever Java itself has printed as it started.
        records.write(0);
    }

    Plan set(String variable, String value) {
        return add("set " + variable + "=" + value, NAMES);
    }

    Plan words(List<String> words) {
        for (String word : words) {
            add("word " + word, NAMES);
        }
        return this;
    }

    Plan say(String text) {
        return add("say " + text, StandardCharsets.UTF_8);
    }

    byte[] bytes() {
        return records.toByteArray();
    }

    private Plan add(String record, Charset encoding) {
        records.writeBytes(record.getBytes(encoding));
        records.write(0);
        return this;
    }
}

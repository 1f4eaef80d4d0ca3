package org.fastmra.so2.internal.march;

import org.fastmra.data.internal.Run;

/** How far a march of so many passes, all taken to cost the same, has come. */
public record Progress(Run run, int bandlimit, int passes) {
    /** Gives the next pass its share of the whole, and returns its caption. */
    String beginPass(int frequency) {
        run.share(1.0 / passes);
        return "frequency " + frequency + " of " + bandlimit;
    }
}

package org.fastmra.kernel.internal.session;

import org.dflib.jjava.jupyter.kernel.display.DisplayData;

/** Where drawn values go: a notebook, or a terminal. */
public interface Screen {
    void show(DisplayData data);

    /** Replaces what was shown with the same display id, where that can be done. */
    void update(DisplayData data);
}

package org.fastmra.cli.internal.estimate;

import org.fastmra.cli.internal.command.Report;
import org.fastmra.data.Engine;

/** The work of {@code estimate} on one kind of input, whose options have been checked against it. */
interface Estimation {
    /** Fits, writes the outputs, and fills the report. */
    void run(Engine engine, Report report);
}

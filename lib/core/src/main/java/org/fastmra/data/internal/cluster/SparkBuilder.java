package org.fastmra.data.internal.cluster;

import java.nio.file.Path;

/** The service by which a front end builds or finds Spark on first use, since the library starts no process. */
public interface SparkBuilder {
    /** Brings a checkout's engine up to date, and returns the folder that holds it. */
    Path build(Path checkout);

    /** Returns the folder of the user's own Spark. */
    Path installed();
}

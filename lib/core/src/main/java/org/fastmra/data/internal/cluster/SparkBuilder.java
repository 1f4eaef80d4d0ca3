package org.fastmra.data.internal.cluster;

import java.nio.file.Path;

/** The service by which a front end builds the Spark engine on first use, since the library starts no process. */
public interface SparkBuilder {
    /** Brings a checkout's engine up to date, and returns the folder that holds it. */
    Path build(Path checkout);
}

/**
 * Runs the library's estimators on Apache Spark, for a Java program that has Spark 4 on its class path.
 *
 * <p>{@link org.fastmra.spark.Spark} gives an {@link org.fastmra.data.Engine}, which is the second argument of any
 * estimator's {@code fit}. The executors need nothing installed: the engine sends them fastmra's jars.
 */
package org.fastmra.spark;

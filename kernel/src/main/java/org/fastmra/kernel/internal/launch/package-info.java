/**
 * Decides how Java is started for a command.
 *
 * <p>A JVM cannot change its own flags, so a start has two steps. A <em>shim</em>, which is the {@code fastmra} script
 * or the wheel's Python module, finds Java and runs {@code Entry} in a small JVM. That prints a {@code Plan}, and the
 * shim carries it out. The shims do only what must happen before any Java runs.
 *
 * <p>Every command waits for this code, so its usual path has no lambdas, streams or regular expressions: the first use
 * of each takes about as long as starting Java.
 */
package org.fastmra.kernel.internal.launch;

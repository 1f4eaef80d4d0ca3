/**
 * What a cell or a script can ask of its front end: see {@link org.fastmra.kernel.Cells}.
 *
 * <p>Besides the library, cells import {@code java.io}, {@code java.math}, {@code java.nio.file}, {@code java.time},
 * {@code java.util}, and its {@code concurrent}, {@code function}, {@code regex} and {@code stream}. {@code System.in}
 * asks the front end for a line. Traces name cells and lines, also from {@code printStackTrace} and from other threads.
 *
 * <h2>Compiling and failing</h2>
 *
 * <ul>
 *   <li>A cell is compiled whole before any of it runs. Code after {@code eval}, {@code %set} or a magic that loads
 *       something is compiled only once that has run.
 *   <li>If a cell throws, a variable whose new initialiser did not finish keeps its old type and value. Cells queued
 *       behind it do not run.
 *   <li>A new method or class may use a name that a later cell declares, with a warning. That is an error if it
 *       replaces one that worked, or if the same cell uses it.
 *   <li>An interrupt stops loops, parallel streams, sleeps, waits for input and estimators. Java 17 stops another
 *       library's loop by force; Java 20 and later cannot.
 * </ul>
 *
 * <h2>Running a cell again</h2>
 *
 * <p>Variables keep their values when a method, a class or an import changes, and a replaced value is freed. If a class
 * gains or loses members, or has static fields and changes at all, variables of that type are set to null. Old objects
 * and lambdas call a method's new body, unless its signature or its number of lambdas has changed.
 *
 * <h2>Magics and commands</h2>
 *
 * <ul>
 *   <li>Paths may have wildcards, and quotes around spaces. {@code %loadFromPOM} leaves out test dependencies, and
 *       needs the POM's parent in a repository. {@code %%loadFromPOM} also takes bare dependency and repository
 *       elements. {@code %time} includes compilation.
 *   <li>JJava extensions in added jars are installed, but their magics are not available.
 *   <li>A command sees the Java variables that it names, unless the environment has that name already. A line that is a
 *       Java negation, such as {@code !done}, stays one. A process that a cell starts with {@code inheritIO()} writes
 *       to the cell.
 *   <li>A kernel has the {@code FASTMRA_JAVA_OPTS} from its installation, and then those from its start.
 *       {@code --enable-preview} there serves the compiler too.
 *   <li>Papermill's parameters follow the cell tagged "parameters", and keep their variables' types. A list becomes
 *       {@code List.of}, and a dictionary a {@code Map}.
 * </ul>
 *
 * <h2>Scripts and the shell</h2>
 *
 * <p>A script may use {@code /open} and {@code /exit}. Put {@code --} before any arguments that are options of
 * {@code run} itself. Figures are saved as {@code figure-N.png}, and no file is overwritten. {@code jupyter run
 * --kernel=fastmra} runs a script on the kernel.
 *
 * <p>A line that starts with a dot continues the line before, if that had no semicolon. At the shell's prompt the
 * earlier line has already run, so the chain continues from its value, and no call is made twice. If that line did not
 * compile on its own, its error is shown first. The shell has no {@code eval}.
 */
package org.fastmra.kernel;

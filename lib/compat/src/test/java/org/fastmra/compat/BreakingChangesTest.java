package org.fastmra.compat;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The guard tells a change that breaks a program from one that does not. */
class BreakingChangesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | class A { public void f() {} }              | class A { void f() {} }
            true  | class A { public void f() {} }              | class A { protected void f() {} }
            true  | class A { public void f() {} }              | class A { public final void f() {} }
            true  | class A { public void f() {} }              | class A { public void f() throws Exception {} }
            true  | class A { public void f(int... a) {} }      | class A { public void f(int[] a) {} }
            true  | class A { public static int x; }            | class A { public int x; }
            true  | class A { public int x; }                   | class A { public final int x = 1; }
            true  | class A {}                                  | final class A {}
            true  | class A {}                                  | abstract class A {}
            true  | class A implements Cloneable {}             | class A {}
            true  | enum A { X, Y }                             | enum A { X }
            true  | interface A { Comparable<Long> f(); }       | interface A { Comparable<Short> f(); }
            true  | interface A { void f(); }                   | interface A { void f(); void g(); }
            false | interface A { void f(); }                   | interface A { default void f() {} }
            false | class A { protected void f() {} }           | class A { public void f() {} public void g() {} }
            false | class A { public int hashCode() { return 1; } } | class A {}
            false | class A { public void f() {} }              | class A extends B {} class B { public void f() {} }
            """)
    void ofAClass(boolean breaks, String before, String after) throws Exception {
        List<String> broken = api(before).brokenBy(api(after));
        assertThat(!broken.isEmpty()).as(broken.toString()).isEqualTo(breaks);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | count          | 1        | 1.0
            true  | sigma          | 0.5      | null
            true  | fsc            | [0.5]    | []
            true  | fsc            | [0.5]    | [[0.5]]
            true  | engine         | "spark"  | "Spark"
            true  | halfResolution | 2.5      | "none"
            true  | wedge          | {"a": 1} | {"b": 1}
            false | sigma          | 0.5      | 1
            false | halfResolution | 2.5      | null
            false | warnings       | ["a"]    | []
            """)
    void ofAJsonValue(boolean breaks, String key, String before, String after) {
        List<String> broken = json(key, before).brokenBy(json(key, after));
        assertThat(!broken.isEmpty()).as(broken.toString()).isEqualTo(breaks);
    }

    private Facts api(String source) throws IOException, ClassNotFoundException {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path file = Files.writeString(classes.resolve("A.java"), "public " + source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classes.toString(), file.toString()))
                .isZero();
        try (var loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            return Api.of(List.of(loader.loadClass("A")));
        }
    }

    private static Facts json(String key, String value) {
        Facts facts = new Facts();
        Reports.describe(facts, "command", key, JsonParser.parseString(value));
        return facts;
    }
}

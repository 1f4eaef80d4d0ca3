package org.fastmra.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.notebook.Notebook.claims;
import static org.fastmra.notebook.Notebook.exponent;
import static org.fastmra.notebook.Notebook.rows;
import static org.fastmra.notebook.Notebook.saveCsv;
import static org.fastmra.notebook.Notebook.settings;
import static org.fastmra.notebook.Notebook.summarise;
import static org.fastmra.notebook.Notebook.where;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class TablesTest {
    @Test
    void htmlEscapesTitlesHeadersAndCells() {
        Rows rows = rows("<b>name</b>");
        rows.add("<img src=x> & \"Å\"");
        String html = Displays.render(rows.table().setName("<i>"))
                .orElseThrow()
                .html()
                .orElseThrow();
        assertThat(html)
                .contains("&lt;i&gt;", "&lt;b&gt;name", "&lt;img src=x&gt; &amp; &quot;Å&quot;")
                .doesNotContain("<img", "<b>", "<i>");
    }

    @Test
    void aLongTableShowsItsEndsAndItsSize() {
        Rows rows = rows("index", "text");
        for (int i = 0; i < 500; i++) {
            rows.add(i, "row" + i + "x".repeat(1000));
        }
        Rendering shown = Displays.render(rows.table()).orElseThrow();
        assertThat(shown.html().orElseThrow())
                .contains("row0x", "row499x", "Part of 500 rows")
                .doesNotContain("row250x")
                .hasSizeLessThan(10_000);
        assertThat(shown.text()).contains("row499x", "Part of 500 rows").doesNotContain("row250x");
    }

    @Test
    void csvKeepsEveryDigitAndMakesNoFormulaInAnyLocale(@TempDir Path folder) throws IOException {
        Rows rows = rows("=name", "value");
        rows.add("=1+1", -0.1234567890123);
        rows.add(" @SUM(A1)", Double.NaN);
        rows.add("a,\"b\"", 1e-9);
        rows.add("x;=2", 3);
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.GERMANY);
            assertThat(Files.readAllLines(saveCsv(rows.table(), folder.resolve("é t.csv"))))
                    .containsExactly(
                            "'=name,value",
                            "'=1+1,-0.1234567890123",
                            "' @SUM(A1),",
                            "\"a,\"\"b\"\"\",1.0E-9",
                            "\"x;'=2\",3.0");
            assertThat(rows.toString()).contains("-0.123", "1.00e-9");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void summariesGiveTheMeanAndSpreadOfEachGroup() {
        Rows rows = rows("method", "error");
        rows.add("b", 1.0);
        rows.add("a", 7.0);
        rows.add("b", 2.0);
        rows.add("b", Double.NaN);
        rows.add("b", 6.0);
        Table summary = summarise(rows.table(), "error", "method");
        assertThat(summary.stringColumn("method").asList()).containsExactly("b", "a");
        assertThat(summary.longColumn("count").asList()).containsExactly(3L, 1L);
        assertThat(summary.doubleColumn("mean").asDoubleArray()).containsExactly(3, 7);
        assertThat(summary.doubleColumn("median").getDouble(0)).isEqualTo(2);
        assertThat(summary.doubleColumn("sd").getDouble(0)).isCloseTo(Math.sqrt(7), within(1e-12));
        assertThat(summary.doubleColumn("sd").isMissing(1)).isTrue();
    }

    @Test
    void exponentFindsAPowerLawAndWhereFindsRows() {
        Rows rows = rows("n", "error");
        for (double n : Notebook.logSpace(10, 1000, 3)) {
            rows.add(n, 5 / Math.sqrt(n));
        }
        Table table = rows.table();
        assertThat(exponent(table, "n", "error")).isCloseTo(-0.5, within(1e-12));
        assertThat(Notebook.mean(where(table, "n", 100), "error")).isCloseTo(0.5, within(1e-12));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> where(table, "n", 7))
                .withMessage("No row has n = 7; use one of [10.0, 100.0, 1000.0].");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> exponent(where(table, "n", 10), "n", "error"))
                .withMessageContaining("two or more values of n");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Notebook.mean(table, "mse"))
                .withMessage("The table has no column \"mse\"; use one of [n, error].");
        assertThatIllegalArgumentException().isThrownBy(() -> rows.add(1)).withMessageContaining("one for each of");
    }

    @Test
    void verdictsFollowFromTheTests() {
        Table table = claims().check("small", 0.12345 < 1, "%s of %s", 0.12345, 20_000)
                .check("large", 0.12345 > 1, "no")
                .unless(false, "never")
                .check("capped", true, "yes")
                .unless(true, "it hit the cap")
                .table();
        assertThat(table.stringColumn("verdict").asList()).containsExactly("agrees", "differs", "undecided");
        assertThat(table.getString(0, "measured")).isEqualTo("0.123 of 20,000");
        assertThat(table.name()).isEqualTo("This run agrees with 1 of 3 claims, differs on 1, and leaves 1 undecided");
    }

    @Test
    void settingsSayWhatWasReduced() {
        Settings quick = settings(Scale.named(null));
        assertThat(quick.pick("observations", 1_000_000, 50_000, 10)).isEqualTo(50_000);
        assertThat(quick.toString()).contains("reduced scale (quick)", "50,000", "1,000,000");
        assertThat(settings(Scale.named(" Paper")).pick("trials", 10, 3, 1)).isEqualTo(10);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scale.named("full"))
                .withMessage("FASTMRA_SCALE is \"full\"; set it to quick, paper or test.");
    }
}

package org.fastmra.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fastmra.notebook.Notebook.phantom;
import static org.fastmra.notebook.Notebook.view;

import com.google.javascript.jscomp.CheckLevel;
import com.google.javascript.jscomp.CommandLineRunner;
import com.google.javascript.jscomp.Compiler;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.DiagnosticGroups;
import com.google.javascript.jscomp.Result;
import com.google.javascript.jscomp.SourceFile;
import com.google.javascript.jscomp.WarningLevel;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The kernel's tests turn the surface in a browser. */
class SurfaceViewTest {
    @Test
    void itHasAStillPictureLoadsNothingAndKeepsANameAsText() {
        Rendering shown = Displays.render(view(phantom().resize(70).named("<script>x</script>")))
                .orElseThrow();
        assertThat(shown.png()).isPresent();
        assertThat(shown.html().orElseThrow())
                .contains("&lt;script&gt;x", "data-size=\"64\"", "src=\"data:image/png")
                .containsOnlyOnce("<script>")
                .doesNotContain("http");
    }

    @Test
    void aLevelOutsideTheMapIsRefused() {
        var map = phantom().resize(8);
        assertThatThrownBy(() -> view(map).level(1e9)).hasMessageContaining("the range of phantom");
        assertThatThrownBy(() -> view(map.scale(0))).hasMessageContaining("no surface");
    }

    @Test
    void theScriptPassesTheLinterAndTheTypeChecker() throws IOException {
        var options = new CompilerOptions();
        WarningLevel.VERBOSE.setOptionsForWarningLevel(options);
        options.setWarningLevel(DiagnosticGroups.LINT_CHECKS, CheckLevel.WARNING);
        options.setChecksOnly(true);
        Result result = new Compiler()
                .compile(
                        CommandLineRunner.getBuiltinExterns(CompilerOptions.Environment.BROWSER),
                        List.of(SourceFile.fromFile(
                                "src/main/resources/org/fastmra/notebook/internal/figure/turnable.js")),
                        options);
        assertThat(result.errors).isEmpty();
        assertThat(result.warnings).isEmpty();
    }
}

package org.fastmra.kernel.internal.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class WordsTest {
    @Test
    void quotesAndBackslashesKeepAWordWhole() {
        assertThat(Words.split("  -Xmx1g\t-Da=\"b c\" 'it\"s' x\\ y\n"))
                .containsExactly("-Xmx1g", "-Da=b c", "it\"s", "x y");
        assertThat(Words.split(" ")).isEmpty();
    }

    @Test
    void aPathOfWindowsKeepsItsBackslashes() {
        assertThat(Words.split("-Da=C:\\tmp\\ \"D:\\b c\"", false)).containsExactly("-Da=C:\\tmp\\", "D:\\b c");
    }

    @Test
    void refusesAnOpenQuote() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Words.split("-Da=\"b"))
                .withMessage("A quote is not closed in: -Da=\"b");
    }
}

package org.fastmra.kernel.internal.jupyter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;
import org.fastmra.Feedback.Progress;
import org.fastmra.kernel.internal.session.Screen;
import org.junit.jupiter.api.Test;

class NotebookFeedbackTest implements Screen {
    private final List<DisplayData> outputs = new ArrayList<>();
    private double seconds;
    private int updates;
    private final NotebookFeedback feedback = new NotebookFeedback(this, () -> (long) (seconds * 1e9));

    @Override
    public void show(DisplayData data) {
        outputs.add(data);
    }

    @Override
    public void update(DisplayData data) {
        updates++;
        outputs.replaceAll(old -> old.getDisplayId().equals(data.getDisplayId()) ? data : old);
    }

    private List<Object> shown(MIMEType type) {
        return outputs.stream().map(data -> data.getData(type)).toList();
    }

    @Test
    void showsTheStageAndTheTimeLeftThenOneLine() {
        Progress fit = feedback.begin("Fit");
        fit.update("degree 1", 0);
        seconds = 30;
        fit.update("degree 3", 0.25);
        assertThat(shown(MIMEType.TEXT_PLAIN)).containsExactly("Fit: degree 3, 25%, 1 min 30 s left");
        seconds = 4000;
        fit.close();
        assertThat(shown(MIMEType.TEXT_PLAIN)).containsExactly("Fit: 1 h 6 min");
    }

    @Test
    void forecastsOnlyTheStageOfAJobThatStartsOver() {
        Progress fit = feedback.begin("EM");
        fit.update("iteration 1", 1);
        seconds = 100;
        fit.update("iteration 2", 0);
        seconds = 102;
        fit.update("iteration 2", 0.5);
        assertThat(shown(MIMEType.TEXT_PLAIN)).containsExactly("EM: iteration 2, 50%, 2.0 s left in this stage");
    }

    @Test
    void aSweepOfManyFitsIsOneOutputWithFewUpdates() {
        try (Progress sweep = feedback.begin("Sweep")) {
            for (int trial = 0; trial < 1000; trial++) {
                sweep.update("trial " + trial, trial / 1000.0);
                try (Progress fit = feedback.begin("Fit")) {
                    seconds += 0.001;
                    fit.update("moments", Double.NaN);
                }
            }
        }
        assertThat(shown(MIMEType.TEXT_PLAIN)).containsExactly("Sweep: 1.0 s");
        assertThat(updates).isBetween(4, 7);
    }

    @Test
    void escapesItsTitleAndEndsWithTheCell() {
        feedback.begin("<b>&");
        assertThat(shown(MIMEType.TEXT_HTML).get(0)).asString().contains("&lt;b&gt;&amp;");
        feedback.endCell();
        feedback.begin("Next");
        assertThat(shown(MIMEType.TEXT_PLAIN)).containsExactly("<b>&: stopped after 0.0 s", "Next");
    }
}

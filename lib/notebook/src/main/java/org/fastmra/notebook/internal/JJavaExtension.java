package org.fastmra.notebook.internal;

import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;
import org.fastmra.notebook.Displays;
import org.fastmra.notebook.Notebook;
import org.fastmra.notebook.Rendering;

/** Gives a stock JJava kernel the imports and the drawings, when it finds the all-in-one jar on its class path. */
public final class JJavaExtension implements Extension {
    @Override
    public void install(BaseKernel kernel) {
        kernel.evalRaw(String.join("\n", Notebook.imports()));
        kernel.getRenderer()
                .createRegistration(Object.class)
                .preferring(MIMEType.TEXT_PLAIN)
                .register((value, context) -> draw(value, context.getOutputContainer()));
    }

    /** Puts the forms of a value into {@code data}, and tells whether it is one that draws itself. */
    public static boolean draw(Object value, DisplayData data) {
        Optional<Rendering> drawn = Displays.render(value);
        drawn.ifPresent(rendering -> {
            data.putText(rendering.text());
            rendering.html().ifPresent(data::putHTML);
            rendering
                    .png()
                    .ifPresent(png -> data.putData(
                            MIMEType.IMAGE_PNG,
                            Base64.getEncoder().encodeToString(png),
                            Map.of("width", rendering.width(), "height", rendering.height())));
        });
        return drawn.isPresent();
    }
}

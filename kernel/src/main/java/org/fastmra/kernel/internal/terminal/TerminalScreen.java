package org.fastmra.kernel.internal.terminal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.kernel.internal.session.Screen;

/** Prints a value's text, and saves its picture under a name that is not yet taken. */
record TerminalScreen(Path folder) implements Screen {
    @Override
    public void show(DisplayData data) {
        System.out.println(data.getData(MIMEType.TEXT_PLAIN));
        savePicture(data);
    }

    @Override
    public void update(DisplayData data) {
        show(data);
    }

    void savePicture(DisplayData data) {
        if (data.getData(MIMEType.IMAGE_PNG) instanceof String png) {
            Path file = freeName();
            AtomicFiles.write(file, Base64.getMimeDecoder().decode(png));
            System.out.println("Saved " + file.toAbsolutePath());
        }
    }

    private Path freeName() {
        AtomicFiles.createFolder(folder);
        for (int number = 1; ; number++) {
            Path file = folder.resolve("figure-" + number + ".png");
            if (!Files.exists(file)) {
                return file;
            }
        }
    }
}

package org.fastmra.cli.internal.session;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fastmra.kernel.internal.install.JupyterLab;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;

@Command(
        name = "notebook",
        description = {
            "Open JupyterLab on the notebooks, with the kernel ready.",
            "It uses your own JupyterLab, or else sets up a private one. It listens on this computer only,"
                    + " and asks for the token in the address that it prints.",
            "Other options, such as --no-browser, go to JupyterLab."
        })
public final class NotebookCommand implements Callable<Integer> {
    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description =
                    "The folder to open. Default: fastmra's notebooks, which a wheel copies to fastmra-notebooks.")
    @Nullable
    Path folder;

    @Option(names = "--port", paramLabel = "PORT", description = "Default: the first free port from 8888.")
    @Nullable
    Integer port;

    @Unmatched
    List<String> options = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        return JupyterLab.serve(folder, port, options);
    }
}

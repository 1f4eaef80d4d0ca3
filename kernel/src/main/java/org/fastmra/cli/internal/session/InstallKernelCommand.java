package org.fastmra.cli.internal.session;

import java.nio.file.Path;
import org.fastmra.kernel.internal.install.KernelSpec;
import org.fastmra.kernel.internal.install.PapermillPlugin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "install-kernel",
        description = {
            "Register the kernel 'fastmra' for Jupyter, VS Code and other front ends.",
            "The kernel gets its own copy of the jars, and keeps the present Java and FASTMRA_JAVA_OPTS."
                    + " Run this again after an update."
        })
public final class InstallKernelCommand implements Runnable {
    @Option(
            names = "--prefix",
            paramLabel = "DIR",
            description = "Install in DIR/share/jupyter, as for a virtual environment. Default: for this user.")
    @Nullable
    Path prefix;

    @Override
    public void run() {
        Path data = prefix == null ? KernelSpec.userData() : prefix.resolve("share/jupyter");
        if (KernelSpec.isRegisteredByPip(data)) {
            System.out.println("pip has already installed the kernel fastmra in " + data);
            return;
        }
        Path folder = KernelSpec.install(data);
        System.out.println("Installed the kernel fastmra in " + folder);
        if (prefix == null || !PapermillPlugin.link(folder, prefix)) {
            System.err.println(
                    "To give it parameters with papermill, add " + PapermillPlugin.folder(folder) + " to PYTHONPATH.");
        }
    }
}

package org.fastmra.dist.internal;

import java.io.IOException;
import java.nio.file.Path;

/** Makes the archive and the wheel from a built checkout. They hold the same program, and differ in their shim. */
public final class Packager {
    private Packager() {}

    /** The arguments are the checkout and its version. */
    public static void main(String[] args) throws IOException {
        Path root = Path.of(args[0]);
        Path target = root.resolve("dist/target");
        String name = "fastmra-" + args[1];

        Contents shared = new Contents()
                .add("lib", Program.of(root, target.resolve("jars")))
                .add("", root, "{README.md,CITATION.cff,LICENSE*}")
                .add("docs", root.resolve("docs"), "*")
                .add("docs/api", target.resolve("reports/apidocs"), "**")
                .add("notebooks", root.resolve("notebooks"), "[0-9][0-9]-*.ipynb");

        Archive.write(target.resolve(name + ".tar.gz"), name, shared, root.resolve("fastmra"));
        Contents wheel = new Contents()
                .add("fastmra", shared)
                .add("fastmra", root.resolve("dist/src/main/python/fastmra"), "*.py")
                .add(name + ".data", target.resolve("wheel/data"), "**")
                .add(name + ".data/data/share/jupyter/kernels/fastmra", root.resolve("kernel/src/main/dist"), "logo-*")
                .add(name + ".dist-info", target.resolve("wheel/dist-info"), "*");
        Wheel.write(target.resolve(name + "-py3-none-any.whl"), name, wheel);
    }
}

package org.fastmra.cli.internal.estimate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fastmra.cli.internal.command.Findings;
import org.fastmra.cli.internal.command.Report;
import org.fastmra.cli.internal.command.UsageException;
import org.fastmra.io.Maps;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.FileNames;
import org.fastmra.metrics.Fsc;
import org.fastmra.notebook.Notebook;
import org.fastmra.tomo.Particles;
import org.fastmra.tomo.Subtomograms;
import org.fastmra.volume.Volume;

/** The files and the report of a command that makes a map from particles. */
final class MapOutputs {
    /** RELION finds the second half map by putting half2 for half1 in the first one's name. */
    private static final List<String> OF_HALVES =
            List.of("_half1_class001_unfil.mrc", "_half2_class001_unfil.mrc", "_fsc.star", "_fsc.png");

    private final Particles particles;

    private final List<Path> files = new ArrayList<>();

    /** Fails now if any of the files could not be written later. */
    MapOutputs(Particles particles, Path map, boolean withHalves, List<Path> more, List<Path> poseFiles) {

        this.particles = particles;
        files.add(map);
        if (withHalves) {
            OF_HALVES.forEach(end -> files.add(beside(map, end)));
        }
        files.addAll(more);
        for (Path poses : poseFiles) {
            if (files.stream().anyMatch(file -> AtomicFiles.isSame(file, poses))) {
                throw new UsageException("--poses " + poses + " is the name of another output; give it its own.");
            }
            files.add(poses);
        }
        files.forEach(particles::checkOutput);
    }

    static Path beside(Path map, String ending) {
        return map.resolveSibling(FileNames.stem(map) + ending);
    }

    /** Fails if any of the files is one of these further inputs. */
    void checkSpares(List<Path> inputs) {
        inputs.forEach(input -> files.forEach(file -> AtomicFiles.checkDistinct(file, input)));
    }

    void writeMap(Report report, Volume map, String wedge, List<String> skipped) {
        Maps.write(map, files.get(0));
        report.put("kind", particles.kind())
                .put("size", map.size())
                .put("voxelSize", map.hasVoxelSize() ? map.voxelSize()[0] : Double.NaN)
                .put("skipped", skipped)
                .line("particles", particles + (skipped.isEmpty() ? "" : "; " + skipped.size() + " skipped"));
        if (particles instanceof Subtomograms) {
            report.put("wedge", wedge).line("missing wedge", wedge);
        }
    }

    void writeHalves(
            Report report, Volume map, List<Volume> halves, Fsc fsc, OptionalDouble resolution, Consumer<Path> table) {
        Findings.halves(report, fsc, resolution);
        Maps.write(halves.get(0), files.get(1));
        Maps.write(halves.get(1), files.get(2));
        table.accept(files.get(3));
        Notebook.figure(map, fsc).save(files.get(4));
    }

    /** Leaves a file that could not be made out of the list. */
    void drop(Path file) {
        files.remove(file);
    }

    void list(Report report) {
        report.put("out", files.get(0))
                .put("files", files)
                .line("written", files.stream().map(Path::toString).collect(Collectors.joining(", ")));
    }
}

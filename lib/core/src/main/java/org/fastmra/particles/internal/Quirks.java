package org.fastmra.particles.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.fastmra.io.internal.map.MapHeader;

/** What was tolerated in the headers of many files. Each kind is told once, of the file whose name sorts first. */
public final class Quirks {
    private final Map<String, String> byKind = new TreeMap<>();
    private final Set<String> told;

    /** Starts a collection that leaves out these kinds. */
    Quirks(Set<String> told) {
        this.told = Set.copyOf(told);
    }

    /** Notes a file's quirks, but not the lack of a voxel size: {@link PixelSize} weighs that against other sources. */
    public synchronized void add(Path file, List<String> quirks) {
        for (String quirk : quirks) {
            String kind = quirk.replace(file.toString(), "").replaceAll("[0-9][0-9,.]*", "");
            if (!MapHeader.isNoVoxelSize(quirk) && !told.contains(kind)) {
                byKind.merge(kind, quirk, (a, b) -> a.compareTo(b) <= 0 ? a : b);
            }
        }
    }

    /** Returns an empty collection that leaves out the kinds in this one. */
    synchronized Quirks others() {
        return new Quirks(byKind.keySet());
    }

    public synchronized List<String> notices() {
        return List.copyOf(byKind.values());
    }
}

package org.fastmra.imaging.internal.projection;

import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.sorting.Overlay;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/**
 * One class of a {@link Solution}, in the units of its stock.
 *
 * @param trust for each shell, from 0, the share of the unfiltered map's power that would be signal if the poses were right
 */
public record ClassMap(Volume map, Volume unfiltered, String symmetry, double[] trust) {
    /** Returns it inverted through its centre, which keeps the axes of its symmetry. */
    public ClassMap mirrored() {
        return new ClassMap(map.mirror(), unfiltered.mirror(), symmetry, trust);
    }

    public ClassMap moved(Overlay overlay) {
        Cubes cubes = new Cubes(map.size());
        return new ClassMap(moved(map, overlay, cubes), moved(unfiltered, overlay, cubes), symmetry, trust);
    }

    private static Volume moved(Volume cube, Overlay overlay, Cubes cubes) {
        List<Rotation> turn = List.of(overlay.rotation());
        Volume centred = overlay.from().times(-1).apply(cube);
        return overlay.to().apply(Voxels.adopt(cube.size(), cubes.summed(Voxels.view(centred), turn)));
    }

    /** Returns it as it lies best on another map, in whichever hand that takes. */
    public ClassMap onto(Volume other) {
        ClassMap mirrored = mirrored();
        Overlay same = Overlay.of(map, other);
        Overlay opposite = Overlay.of(mirrored.map, other);
        return opposite.correlation() > same.correlation() ? mirrored.moved(opposite) : moved(same);
    }
}

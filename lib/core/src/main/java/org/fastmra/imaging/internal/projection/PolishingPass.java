package org.fastmra.imaging.internal.projection;

import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StatePass;
import org.fastmra.data.internal.StateTable;
import org.fastmra.imaging.internal.FineGrid;
import org.fastmra.imaging.internal.FineTransform;

/** An E-step at one pose for each image, which it polishes. It gives {@link Sums}, and each image's new {@link Location}. */
record PolishingPass(Mixture model, StateTable locations, int stored) implements StatePass {
    @Override
    public int length() {
        return Sums.length(model.size(), model.classes());
    }

    @Override
    public int width() {
        return Location.WIDTH;
    }

    @Override
    public int chunkSize() {
        return 2 * CHUNK;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        Band band = new Band(model.size() / 2.0);
        Polishing polishing = new Polishing(band, model.shifts());
        List<FineGrid> maps = model.grids(band);
        FineTransform residuals = new FineTransform(model.size(), band.limit());
        Coverage coverage = new Coverage(model.size());
        return (first, count, total, rows) -> {
            List<Image> images = Image.read(reader, first, count, stored, band.count());
            List<Location> starts = IntStream.range(0, count)
                    .mapToObj(i -> Location.of(locations, first + i))
                    .toList();
            Sums sums = new Sums(model.size(), total);
            for (int kind = 0; kind < model.classes(); kind++) {
                double mass = 0;
                for (int i = 0; i < count; i++) {
                    Location start = starts.get(i);
                    if (start.kind() == kind) {
                        Polishing.Fit fit = polishing.climb(images.get(i), maps.get(kind), start.pose(), start.shift());
                        // The climb may have ended on a step that it refused.
                        polishing.fit(images.get(i), maps.get(kind), fit.pose(), fit.shift());
                        insert(
                                band,
                                fit,
                                start.presence(),
                                polishing.residual(),
                                images.get(i),
                                residuals.grid(),
                                coverage);
                        sums.addImage(start.presence() * fit.logLikelihood());
                        sums.addShift(fit.shift(), start.presence());
                        mass += start.presence();
                        System.arraycopy(start.at(fit).row(), 0, rows, i * Location.WIDTH, Location.WIDTH);
                    }
                }
                sums.addClass(kind, mass, residuals.unload(), coverage.unload());
            }
        };
    }

    private static void insert(
            Band band,
            Polishing.Fit fit,
            double presence,
            float[] residual,
            Image image,
            FineGrid grid,
            Coverage coverage) {
        if (presence > 1e-3) {
            double[][] axes = fit.pose().matrix();
            grid.insert(band.frequencies(), band.count(), axes, times(presence, residual), 0);
            coverage.add(band, axes, times(presence, image.weights()));
        }
    }

    private static float[] times(double factor, float[] values) {
        float[] products = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            products[i] = (float) factor * values[i];
        }
        return products;
    }
}

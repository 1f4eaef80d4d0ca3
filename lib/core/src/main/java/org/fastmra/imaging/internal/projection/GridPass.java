package org.fastmra.imaging.internal.projection;

import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;

/** An E-step on a grid of poses, which each chunk lays anew. It gives {@link Sums}. */
record GridPass(Mixture model, Level level, int stored, long seed) implements Pass {
    static Sums run(String stage, Mixture model, Level level, Images images, long seed, Run run) {
        GridPass pass = new GridPass(model, level, images.stored(), seed);
        return new Sums(model.size(), run.tally(stage, images.source(), pass).sums());
    }

    @Override
    public int length() {
        return Sums.length(model.size(), model.classes());
    }

    @Override
    public Pass.Worker newWorker(Source.Reader reader) {
        Expectation expectation = new Expectation(level, model.classes());
        return (first, count, sums) -> {
            expectation.begin(model, Taper.NONE, Seeds.random(seed, first));
            expectation.add(Image.read(
                    reader, first, count, stored, level.basis().band().count()));
            expectation.end().addTo(sums);
        };
    }
}

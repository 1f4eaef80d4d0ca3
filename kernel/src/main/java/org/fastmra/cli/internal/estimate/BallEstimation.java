package org.fastmra.cli.internal.estimate;

import java.nio.file.Path;
import org.fastmra.Feedback;
import org.fastmra.cli.internal.command.BasisOptions;
import org.fastmra.cli.internal.command.Findings;
import org.fastmra.cli.internal.command.Numbers;
import org.fastmra.cli.internal.command.Operand;
import org.fastmra.cli.internal.command.Report;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.io.Maps;
import org.fastmra.io.Npy;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.npy.Cropped;
import org.fastmra.io.internal.npy.NpyContent;
import org.fastmra.io.internal.npy.NpyHeader;
import org.fastmra.io.internal.npy.NpyReader;
import org.fastmra.so3.So3;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;

/** Estimation from a file of SO(3) coefficients. */
final class BallEstimation implements Estimation {
    private final EstimateCommand options;
    private final Observations<BallSignal> data;
    private final BallBasis basis;
    private final Estimator<BallSignal> estimator;

    BallEstimation(EstimateCommand options, NpyHeader header) {
        Source stored = Dataset.of(NpyReader.ballObservations(header)).source();
        if (NpyContent.of(header) == NpyContent.VOLUME && stored.count() == stored.rows()) {
            Feedback.current()
                    .warn(options.input + " has the shape of a map, but is taken as " + stored.count()
                            + " observations.");
        } else if (stored.rows() == stored.columns()) {
            Feedback.current()
                    .warn(options.input + " could be " + stored.count() + " 2-D images of " + stored.rows() + " x "
                            + stored.rows() + " pixels, which are not averaged; it is taken as SO(3) coefficients of"
                            + " bandlimit " + Group.SO3.bandlimit(stored.rows()) + ".");
        }
        int bandlimit = options.basis.bandlimitWithin(Group.SO3.bandlimit(stored.rows()));
        int radial = options.basis.radialWithin(stored.columns());
        int size = options.basis.sizeOr(BasisOptions.PAPER_SIZE);
        this.options = options;
        this.data = BallData.of(new Cropped(stored, (bandlimit + 1) * (bandlimit + 1), radial), options.sigma());
        this.basis = options.voxelSize.isGiven()
                ? BallBasis.of(
                        options.voxelSize.stated(Volume.of(size, size, size, new float[size * size * size])),
                        bandlimit,
                        radial)
                : BallBasis.of(size, bandlimit, radial);
        Estimator<BallSignal> method = options.estimator.ball(options.seed(), name -> Operand.readIn(basis, name));
        this.estimator = options.estimator.method == Method.AUTO ? So3.auto(options.picks.symmetry()) : method;
        options.checkCount(data);
    }

    @Override
    public void run(Engine engine, Report report) {
        ClassOutputs outputs = options.classes();
        Fits fits = outputs.count() == 1
                ? Fits.of(estimator, data, engine, options.estimator.halves)
                : Fits.ofClasses(estimator, data, outputs.count(), engine, options.estimator.halves);
        Estimate<BallSignal> estimate = fits.whole();
        write(estimate, options.output);
        outputs.write(fits.classes(), this::write);
        report.put("group", "SO(3)")
                .put("bandlimit", basis.bandlimit())
                .put("radial", basis.radialCount())
                .line(
                        "observations",
                        Numbers.count(data.count()) + " over SO(3), "
                                + Findings.shape(basis.bandlimit(), basis.radialCount()));
        Findings.estimate(report, estimate, data.sigma().isPresent());
        outputs.report(report.put("count", data.count()), fits.classes(), fits.shares());
        fits.halves().ifPresent(halves -> Findings.halves(report, halves, basis));
    }

    private void write(Estimate<BallSignal> estimate, Path file) {
        if (FileNames.isNpy(file)) {
            Npy.write(estimate.signal(), file);
        } else {
            Maps.write(basis.synthesize(estimate.signal()), file);
        }
    }
}

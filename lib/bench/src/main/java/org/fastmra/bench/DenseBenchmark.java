package org.fastmra.bench;

import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "dense", description = "The paper's fast MLE and EM on 2,500 rotations, against NumPy (n = 50,000).")
final class DenseBenchmark extends Benchmark {
    private static final Target SPEED = Target.atLeast(1.3);
    private static final Target ACCURACY = Target.atMost(1.1);

    @Override
    public void run() {
        List<Molecule> molecules = Molecule.all(maps());
        List<String> options = Child.words("--rotations", Race.ROTATIONS);
        session().section("The dense path against NumPy", Race.TERMS + " " + againstNumpy());
        try (Table table = Race.table(session())) {
            for (Molecule molecule : molecules) {
                Race race = Race.of(session(), molecule, count(50_000), threads());
                race.fastMle(table, repeats(), true, options, SPEED, ACCURACY);
                race.em(table, repeats(), options, SPEED, ACCURACY);
            }
        }
    }
}

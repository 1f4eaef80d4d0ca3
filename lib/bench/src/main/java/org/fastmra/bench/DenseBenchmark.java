package org.fastmra.bench;

import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "dense", description = "The paper's fast MLE and EM on 2,500 rotations, against NumPy (n = 50,000).")
final class DenseBenchmark extends Benchmark {
    @Override
    public void run() {
        List<Molecule> molecules = Molecule.all(maps());

        session().section("The dense path against NumPy", Race.TERMS + " " + againstNumpy());
        try (Table table = Race.table(session())) {
            for (Molecule molecule : molecules) {
                Race race = Race.of(session(), molecule, count(50_000), threads());
                race.fastMle(table, repeats(), true, true, Target.atLeast(1.6));
                race.em(table, repeats(), true, Target.atLeast(1.3));
            }
        }
    }
}

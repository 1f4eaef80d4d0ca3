package org.fastmra.bench.jmh;

import java.util.function.Consumer;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Multiply-adds on registers alone: twelve independent chains hide the latency of two or four FMA units. */
final class FmaPeak implements Consumer<float[]> {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();

    @Override
    public void accept(float[] values) {
        // Different starts, or the compiler would merge the chains.
        FloatVector a = FloatVector.fromArray(FLOATS, values, 0);
        FloatVector b = FloatVector.fromArray(FLOATS, values, LANES);
        FloatVector c = FloatVector.fromArray(FLOATS, values, 2 * LANES);
        FloatVector d = FloatVector.fromArray(FLOATS, values, 3 * LANES);
        FloatVector e = FloatVector.fromArray(FLOATS, values, 4 * LANES);
        FloatVector f = FloatVector.fromArray(FLOATS, values, 5 * LANES);
        FloatVector g = a.neg(), h = b.neg(), i = c.neg(), j = d.neg(), k = e.neg(), l = f.neg();
        FloatVector x = FloatVector.fromArray(FLOATS, values, 6 * LANES);
        FloatVector y = FloatVector.fromArray(FLOATS, values, 7 * LANES);
        for (int step = 0; step < Workload.PEAK_STEPS; step++) {
            a = x.fma(y, a);
            b = x.fma(y, b);
            c = x.fma(y, c);
            d = x.fma(y, d);
            e = x.fma(y, e);
            f = x.fma(y, f);
            g = x.fma(y, g);
            h = x.fma(y, h);
            i = x.fma(y, i);
            j = x.fma(y, j);
            k = x.fma(y, k);
            l = x.fma(y, l);
        }
        a.add(b).add(c).add(d).add(e).add(f).intoArray(values, 8 * LANES);
        g.add(h).add(i).add(j).add(k).add(l).intoArray(values, 9 * LANES);
    }
}

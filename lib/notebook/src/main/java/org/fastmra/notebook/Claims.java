package org.fastmra.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fastmra.notebook.internal.Numbers;
import org.fastmra.notebook.internal.TableFormats;
import tech.tablesaw.api.Table;

/** A list of claims, each beside what was measured and a verdict that follows from it. Immutable. */
public final class Claims {
    private record Claim(String statement, String measured, String verdict) {}

    private final List<Claim> claims;

    Claims() {
        this(List.of());
    }

    private Claims(List<Claim> claims) {
        this.claims = List.copyOf(claims);
    }

    /**
     * Returns these claims and one more.
     *
     * @param holds the outcome of a test on the measured numbers
     * @param measured the evidence, with a {@code %s} for each value; numbers are rounded to three digits
     */
    public Claims check(String claim, boolean holds, String measured, Object... values) {
        return with(claim, holds ? "agrees" : "differs", measured, values);
    }

    /**
     * Returns these claims and one more: that a quantity lies above a bound. The run agrees if all of the interval does,
     * differs if none of it does, and otherwise leaves the claim undecided.
     *
     * @param quantity what was measured, in words
     */
    public Claims above(String claim, Interval measured, double bound, String quantity) {
        return within(claim, measured, bound, Double.POSITIVE_INFINITY, quantity);
    }

    /** The same for a quantity below a bound. */
    public Claims below(String claim, Interval measured, double bound, String quantity) {
        return within(claim, measured, Double.NEGATIVE_INFINITY, bound, quantity);
    }

    /** The same for a quantity between two bounds. */
    public Claims within(String claim, Interval measured, double low, double high, String quantity) {
        String wanted = Double.isInfinite(high)
                ? "over " + Numbers.readable(low)
                : (Double.isInfinite(low) ? "under " : Numbers.readable(low) + " to ") + Numbers.readable(high);
        boolean inside = measured.low() > low && measured.high() < high;
        boolean outside = measured.high() <= low || measured.low() >= high;
        return with(
                claim,
                inside ? "agrees" : outside ? "differs" : "undecided",
                "%s: %s; the claim needs %s",
                quantity,
                measured,
                wanted);
    }

    private Claims with(String claim, String verdict, String measured, Object... values) {
        Object[] readable = Arrays.stream(values).map(Numbers::readable).toArray();
        List<Claim> all = new ArrayList<>(claims);
        all.add(new Claim(claim, String.format(Locale.ROOT, measured, readable), verdict));
        return new Claims(all);
    }

    /** Returns these claims with the last one undecided, for the reason given, if the run could not test it fairly. */
    public Claims unless(boolean unfair, String reason) {
        if (claims.isEmpty()) {
            throw new IllegalStateException("There is no claim to qualify; call check() before unless().");
        }
        if (!unfair) {
            return this;
        }
        List<Claim> all = new ArrayList<>(claims);
        Claim last = all.remove(all.size() - 1);
        all.add(new Claim(last.statement(), last.measured() + "; but " + reason, "undecided"));
        return new Claims(all);
    }

    /** Returns a new table: {@code claim}, {@code measured}, and {@code verdict}, which is "agrees", "differs" or "undecided". */
    public Table table() {
        var rows = new Rows(List.of("claim", "measured", "verdict"));
        claims.forEach(claim -> rows.add(claim.statement(), claim.measured(), claim.verdict()));
        String undecided = count("undecided") == 0 ? "" : ", and leaves " + count("undecided") + " undecided";
        return rows.table()
                .setName("This run agrees with " + count("agrees") + " of " + claims.size() + " claims, differs on "
                        + count("differs") + undecided);
    }

    private long count(String verdict) {
        return claims.stream().filter(claim -> claim.verdict().equals(verdict)).count();
    }

    @Override
    public String toString() {
        return TableFormats.text(table());
    }
}

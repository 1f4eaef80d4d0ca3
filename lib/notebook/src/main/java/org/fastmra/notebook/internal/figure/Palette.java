package org.fastmra.notebook.internal.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A fixed pen for each method. The colours are Okabe and Ito's and two of Paul Tol's, which readers with any common
 * colour blindness tell apart; the markers differ too, for print in grey.
 */
final class Palette {
    static final Color INK = new Color(0x1a1a1a);
    static final Color MUTED = new Color(0x5f5f5f);
    static final Color GRID = new Color(0xe8e8e8);

    static final Pen THRESHOLD = new Pen(MUTED, Pen.Mark.NONE, 0.9f, true);
    static final Pen RING = new Pen(INK, Pen.Mark.RING, 1f, false);
    static final Pen CEILING = new Pen(new Color(0xcccccc), Pen.Mark.NONE, 3f, false);

    private static final Pen FAST_MLE = Pen.solid(0x0072b2, Pen.Mark.CIRCLE);
    private static final Pen EM = Pen.solid(0xe69f00, Pen.Mark.SQUARE);
    private static final Pen BISPECTRUM = Pen.solid(0x009e73, Pen.Mark.UP);
    private static final Pen REFINED = Pen.solid(0xd55e00, Pen.Mark.DIAMOND);
    private static final Pen SINGLE_PASS = Pen.solid(0xcc79a7, Pen.Mark.DOWN);
    private static final Pen REGRESSION = Pen.solid(0x56b4e9, Pen.Mark.DOWN);
    private static final Pen AUTO = Pen.solid(0x332288, Pen.Mark.SQUARE);
    private static final Pen ORACLE = new Pen(INK, Pen.Mark.NONE, 1.3f, true);
    private static final Pen SHRUNK_ORACLE = new Pen(new Color(0x999933), Pen.Mark.NONE, 1.3f, true);
    private static final List<Pen> OTHERS = List.of(FAST_MLE, EM, BISPECTRUM, REFINED, SINGLE_PASS, REGRESSION, AUTO);

    private Palette() {}

    /** Returns a pen for each label: the method's own if the label names one, else the least used. */
    static List<Pen> pens(List<String> labels) {
        List<Optional<Pen>> own = labels.stream().map(Palette::ofMethod).toList();
        List<Pen> taken = new ArrayList<>(
                own.stream().flatMap(Optional::stream).distinct().toList());
        List<Pen> pens = new ArrayList<>();
        for (Optional<Pen> wanted : own) {
            pens.add(wanted.filter(pen -> !pens.contains(pen)).orElseGet(() -> takeLeastUsed(taken)));
        }
        return pens;
    }

    private static Pen takeLeastUsed(List<Pen> taken) {
        Pen pen = Collections.min(OTHERS, Comparator.comparingInt(p -> Collections.frequency(taken, p)));
        boolean repeated = taken.contains(pen);
        taken.add(pen);
        return repeated ? new Pen(pen.color(), pen.mark(), pen.width(), true) : pen;
    }

    private static Optional<Pen> ofMethod(String label) {
        String name = label.toLowerCase(Locale.ROOT).replace('-', ' ');
        if (name.contains("oracle") || name.contains("known rotations") || name.contains("known angles")) {
            return Optional.of(name.contains("shrunk") ? SHRUNK_ORACLE : ORACLE);
        }
        if (name.equals("truth")) {
            return Optional.of(CEILING);
        }
        if (name.matches("em\\b.*")) {
            return Optional.of(name.contains("from") && !name.contains("random") ? REFINED : EM);
        }
        return Optional.ofNullable(
                switch (name.replaceFirst("\\W.*", "")) {
                    case "fast" -> FAST_MLE;
                    case "bispectrum" -> BISPECTRUM;
                    case "single" -> SINGLE_PASS;
                    case "regression" -> REGRESSION;
                    case "auto" -> AUTO;
                    default -> null;
                });
    }
}

package org.fastmra.imaging.internal.projection;

final class Tune {
    static double d(String k, double v) {
        String s = System.getProperty(k);
        return s == null ? v : Double.parseDouble(s);
    }

    static int i(String k, int v) {
        return Integer.getInteger(k, v);
    }

    static void log(String s) {
        if (i("v", 0) > 0)
            System.out.printf(
                    "%6.2f %s%n",
                    java.lang.management.ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0, s);
    }

    static java.util.function.BiConsumer<String, Mixture> watch = (a, b) -> {};
}

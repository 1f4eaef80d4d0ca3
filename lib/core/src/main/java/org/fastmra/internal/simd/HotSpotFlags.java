package org.fastmra.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** The JVM's flags, given or chosen by itself. Load this class only where the module jdk.management is present. */
final class HotSpotFlags {
    private static final @Nullable HotSpotDiagnosticMXBean BEAN = bean();

    private HotSpotFlags() {}

    /** Returns "" for a flag that this JVM lacks or keeps locked. */
    static String value(String name) {
        try {
            return BEAN == null ? "" : BEAN.getVMOption(name).getValue();
        } catch (IllegalArgumentException | SecurityException e) {
            return "";
        }
    }

    private static @Nullable HotSpotDiagnosticMXBean bean() {
        try {
            return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        } catch (RuntimeException | LinkageError e) {
            // Other JVMs lack the bean, and finding the beans can fail in a container. Neither may stop a fit.
            return null;
        }
    }
}

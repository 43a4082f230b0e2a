package dev.kalmia.internal.codegen;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** The one place that decides whether the Vector API is used. Where the JIT cannot compile it, it is far too slow. */
public final class VectorGate {
    private static final int WIDTH;
    private static final String REASON;

    static {
        int width = 0;
        String reason;
        try {
            Optional<Module> module = ModuleLayer.boot().findModule("jdk.incubator.vector");
            if (module.isEmpty()) {
                reason = "java was started without --add-modules jdk.incubator.vector";
            } else {
                VectorGate.class.getModule().addReads(module.get());
                width = preferredWidth();
                reason = width < 2 ? "the processor has no vectors of doubles" : whatTheJitLacks();
            }
        } catch (ReflectiveOperationException | RuntimeException | Error problem) {
            reason = "this runtime could not be asked about it: " + problem;
        }
        WIDTH = reason.isEmpty() ? width : 0;
        REASON = reason;
    }

    private VectorGate() {}

    private static int preferredWidth() throws ReflectiveOperationException {
        Object species = Class.forName("jdk.incubator.vector.DoubleVector")
                .getField("SPECIES_PREFERRED")
                .get(null);
        return (Integer) Class.forName("jdk.incubator.vector.VectorSpecies")
                .getMethod("length")
                .invoke(species);
    }

    private static String whatTheJitLacks() {
        HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        if (!Boolean.parseBoolean(vm.getVMOption("UseCompiler").getValue())
                || Integer.parseInt(vm.getVMOption("TieredStopAtLevel").getValue()) < 4) {
            return "the optimising compiler is off";
        }
        return Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue()) ? "" : "the processor has no multiply-add";
    }

    public static boolean isOpen() {
        return WIDTH > 0;
    }

    /** Returns the number of doubles in a vector. */
    public static int width() {
        return WIDTH;
    }

    /** Says why the gate is shut. */
    public static String reason() {
        return REASON;
    }
}

package dev.kalmia.internal.codegen;

/** a b + c, in one rounding where the processor has the instruction, and in two where Java would emulate it. */
public final class MultiplyAdd {
    static final boolean FUSED = isInstruction();

    private MultiplyAdd() {}

    public static double of(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    /**
     * Emulation works this sum out to a thousand digits, which takes far longer than the limit here. Asking
     * the JVM for its flag instead would load the management classes, which takes longer than many a job.
     */
    @SuppressWarnings("ReturnValueIgnored") // only the time matters
    private static boolean isInstruction() {
        for (int attempt = 0; attempt < 16; attempt++) {
            long before = System.nanoTime();
            long start = System.nanoTime();
            Math.fma(1e-150, 1e-150, 1e300);
            if (System.nanoTime() - start < 2 * (start - before) + 500) {
                return true;
            }
        }
        return false;
    }
}

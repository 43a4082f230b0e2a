package dev.kalmia.internal.kernel;

/** Chooses the kernel for a pattern. */
public final class Kernels {
    private Kernels() {}

    public static Kernel best(Pattern pattern) {
        return new LoopKernel(pattern);
    }

    public static Kernel compiled(Pattern pattern) {
        return new LoopKernel(pattern);
    }

    public static BackwardKernel backward(Pattern pattern, int rows) {
        return new BackwardLoops(pattern);
    }
}

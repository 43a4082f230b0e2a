package dev.kalmia.internal.engine;

import dev.kalmia.internal.kernel.Kernel;
import dev.kalmia.internal.kernel.Kernels;
import dev.kalmia.internal.kernel.LoopKernel;
import dev.kalmia.internal.kernel.Pattern;

/** Which code takes the steps. A user's filter is {@link #AUTOMATIC}, unless it is in information form. */
public enum Route {
    AUTOMATIC,
    COMPILED,
    INTERPRETED,
    LOOPS,
    DENSE,
    SQUARE_ROOT,
    /** The square-root information form, which refuses noiseless sensors. */
    INFORMATION;

    Kernel kernel(Pattern pattern) {
        return switch (this) {
            case AUTOMATIC -> Kernels.best(pattern);
            case COMPILED -> Kernels.compiled(pattern);
            case INTERPRETED -> Kernels.interpreted(pattern);
            case DENSE -> Kernels.dense(pattern);
            case LOOPS, SQUARE_ROOT, INFORMATION -> new LoopKernel(pattern);
        };
    }
}

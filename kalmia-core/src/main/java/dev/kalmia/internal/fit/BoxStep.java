package dev.kalmia.internal.fit;

/**
 * Maximises g'd − d'Bd / 2 within the bounds and each axis's reach, by the active-set method.
 *
 * <p>Source: Nocedal and Wright (2006), section 16.5.
 */
final class BoxStep {
    private BoxStep() {}

    static double[] solve(double[][] curvature, double[] gradient, double[] z, Axis[] axes) {
        int k = z.length;
        double[] low = new double[k];
        double[] high = new double[k];
        boolean[] held = new boolean[k];
        for (int i = 0; i < k; i++) {
            low[i] = Math.max(axes[i].lower - z[i], -axes[i].reach);
            high[i] = Math.min(axes[i].upper - z[i], axes[i].reach);
            held[i] = gradient[i] < 0 ? low[i] == 0 : high[i] == 0;
        }
        double[] step = new double[k];
        for (int round = 0; round < 5 * k; round++) {
            double[] newton = newton(curvature, residual(curvature, gradient, step), held);
            double length = 1;
            int blocking = -1;
            for (int i = 0; i < k; i++) {
                double room = ((newton[i] < 0 ? low[i] : high[i]) - step[i]) / newton[i];
                if (newton[i] != 0 && room < length) {
                    length = room;
                    blocking = i;
                }
            }
            for (int i = 0; i < k; i++) {
                step[i] += length * newton[i];
            }
            if (blocking >= 0) {
                step[blocking] = newton[blocking] < 0 ? low[blocking] : high[blocking];
                held[blocking] = true;
            } else if (!release(residual(curvature, gradient, step), step, low, held)) {
                break;
            }
        }
        return step;
    }

    /** Frees one held coordinate that is being pulled away from its limit. */
    private static boolean release(double[] pull, double[] step, double[] low, boolean[] held) {
        for (int i = 0; i < pull.length; i++) {
            if (held[i] && (step[i] == low[i] ? pull[i] > 0 : pull[i] < 0)) {
                held[i] = false;
                return true;
            }
        }
        return false;
    }

    private static double[] residual(double[][] curvature, double[] gradient, double[] step) {
        double[] residual = gradient.clone();
        for (int i = 0; i < step.length; i++) {
            for (int j = 0; j < step.length; j++) {
                residual[i] -= curvature[i][j] * step[j];
            }
        }
        return residual;
    }

    private static double[] newton(double[][] curvature, double[] residual, boolean[] held) {
        Sweep inverse = new Sweep(curvature, held, 1e-14);
        double[] newton = new double[held.length];
        for (int i = 0; i < newton.length; i++) {
            for (int j = 0; j < newton.length; j++) {
                newton[i] += inverse.entry(i, j) * residual[j];
            }
        }
        return newton;
    }
}

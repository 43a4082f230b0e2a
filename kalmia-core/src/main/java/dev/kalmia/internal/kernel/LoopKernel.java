package dev.kalmia.internal.kernel;

/** The covariance form as loops that skip zeros: for large models, as the fallback, and as the reference. */
public final class LoopKernel implements Kernel {
    private final Layout layout;
    private final int n;
    private final int sensorCount;
    private final LoopUpdate update;
    private final SparseMotion prediction;

    public LoopKernel(Pattern pattern) {
        layout = pattern.layout;
        n = layout.n();
        sensorCount = pattern.sensorCount;
        update = new LoopUpdate(layout);
        prediction = new SparseMotion(pattern);
    }

    @Override
    public boolean step(double[] from, double[] to, double[] motion, double[] sensors, double[] z, double[] outcome) {
        prediction.predictMean(from, to, motion);
        prediction.predictCovariance(from, to, motion);
        return update.apply(to, sensors, sensorCount, z, outcome);
    }

    @Override
    public boolean update(double[] from, double[] to, double[] sensors, double[] z, double[] outcome) {
        System.arraycopy(from, 0, to, 0, layout.momentsSize());
        return update.apply(to, sensors, sensorCount, z, outcome);
    }

    @Override
    public boolean coast(double[] from, double[] to, double[] motion, double[] sensors, double[] z, double[] outcome) {
        prediction.predictMean(from, to, motion);
        double squares = 0;
        for (int s = 0; s < sensorCount; s++) {
            double innovation = z[s];
            for (int j = 0, row = layout.row(s); j < n; j++) {
                innovation -= sensors[row + j] * to[j];
            }
            for (int i = 0, gain = layout.gain(s); i < n; i++) {
                to[i] += outcome[gain + i] * innovation;
            }
            outcome[layout.value(s)] = z[s];
            outcome[layout.innovation(s)] = innovation;
            squares += innovation * innovation * outcome[layout.precision(s)];
        }
        outcome[Layout.SQUARES] = squares;
        return squares < Double.POSITIVE_INFINITY;
    }

    @Override
    public String name() {
        return "loops";
    }
}

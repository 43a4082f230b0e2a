import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import java.util.Locale;
import java.util.Random;

/** Cleans up one noisy thermometer: as its readings arrive, and then with hindsight. */
public class SmoothSensor {
    public static void main(String[] args) {
        // A temperature that wanders by 0.1 degrees a minute, read to within 0.5 degrees.
        Random random = new Random(1);
        double[] truth = new double[2000];
        double[] readings = new double[truth.length];
        for (int minute = 0; minute < truth.length; minute++) {
            truth[minute] = minute == 0 ? 20 : truth[minute - 1] + 0.1 * random.nextGaussian();
            readings[minute] = truth[minute] + 0.5 * random.nextGaussian();
        }

        Model model = Model.randomWalk(0.1 * 0.1, 0.5 * 0.5);
        KalmanFilter filter = KalmanFilter.of(model);
        double[] live = new double[readings.length];
        for (int minute = 0; minute < readings.length; minute++) {
            filter.step(readings[minute]); // NaN would mark a missing reading
            live[minute] = filter.mean();
        }

        SmoothedSeries smoothed = Smoother.smooth(model, Series.of(readings));
        double[] hindsight = new double[readings.length];
        for (int minute = 0; minute < readings.length; minute++) {
            hindsight[minute] = smoothed.state(minute).mean();
        }

        report("raw", readings, truth);
        report("filtered", live, truth);
        report("smoothed", hindsight, truth);
    }

    private static void report(String name, double[] estimates, double[] truth) {
        double sum = 0;
        for (int i = 0; i < truth.length; i++) {
            sum += Math.pow(estimates[i] - truth[i], 2);
        }
        System.out.printf(Locale.ROOT, "%s error: %.3f degrees%n", name, Math.sqrt(sum / truth.length));
    }
}

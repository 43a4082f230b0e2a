import dev.kalmia.filter.FilterBank;
import dev.kalmia.model.Model;
import java.util.Locale;
import java.util.SplittableRandom;

/** Filters 100,000 meters at once, each with its own gaps. */
public class RunBank {
    public static void main(String[] args) {
        int meters = 100_000;
        FilterBank bank = FilterBank.of(Model.randomWalk(1, 25), meters);

        SplittableRandom random = new SplittableRandom(1);
        double[] truth = new double[meters];
        double[][] readings = new double[1][meters]; // [observation][series]
        for (int hour = 0; hour < 24; hour++) {
            for (int meter = 0; meter < meters; meter++) {
                truth[meter] += random.nextGaussian();
                readings[0][meter] = random.nextInt(10) == 0 ? Double.NaN : truth[meter] + 5 * random.nextGaussian();
            }
            bank.step(readings);
        }

        double actual = 0;
        double stated = 0;
        for (int meter = 0; meter < meters; meter++) {
            actual += Math.pow(bank.mean(meter, 0) - truth[meter], 2);
            stated += bank.covariance(meter, 0, 0);
        }
        System.out.printf(Locale.ROOT, "actual error: %.3f%n", Math.sqrt(actual / meters));
        System.out.printf(Locale.ROOT, "stated error: %.3f%n", Math.sqrt(stated / meters));
        System.out.println("kernel: " + bank.kernel());
    }
}

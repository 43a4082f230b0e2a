import dev.kalmia.filter.Forecast;
import dev.kalmia.fit.Diagnostics;
import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Fitter;
import dev.kalmia.fit.Recipe;
import dev.kalmia.model.Series;
import java.time.YearMonth;
import java.util.Locale;
import java.util.Random;

/** Fits a trend and a season to ten years of monthly sales, and forecasts the next year. */
public class ForecastMonthly {
    public static void main(String[] args) {
        Random random = new Random(1);
        double[] sales = new double[120];
        for (int month = 0; month < sales.length; month++) {
            sales[month] = 200 + 1.5 * month + 30 * Math.sin(month * Math.PI / 6) + 4 * random.nextGaussian();
        }
        Series series = Series.of(sales);

        Fit fit = Fitter.standard().fit(Recipe.trend().plus(Recipe.seasonal(12)), series);
        fit.parameters().forEach((name, value) -> System.out.printf(Locale.ROOT, "%s: %.3f%n", name, value));
        System.out.println(Diagnostics.of(fit.model(), series, 0).verdict());

        Forecast forecast = Forecast.of(fit.model(), series, 12);
        for (int step = 0; step < forecast.stepCount(); step++) {
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.0f (%.0f to %.0f)%n",
                    YearMonth.of(2025, 1).plusMonths(step),
                    forecast.observation(step).mean(),
                    forecast.lower(step, 0, 0.95),
                    forecast.upper(step, 0, 0.95));
        }
    }
}

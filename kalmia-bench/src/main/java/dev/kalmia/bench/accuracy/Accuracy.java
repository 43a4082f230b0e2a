package dev.kalmia.bench.accuracy;

import dev.kalmia.bench.report.MarkdownTable;
import dev.kalmia.filter.BatchFilter;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.FilteredSeries;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;

/** Prints the worst error of Kalmia and of the plain covariance form on each hard case. */
public final class Accuracy {
    /** A reference variance beyond this comes from the diffuse prior: the state is not determined yet. */
    private static final double UNDETERMINED = 1e40;

    private Accuracy() {}

    /** Takes no arguments. */
    public static void main(String[] args) {
        MarkdownTable table = new MarkdownTable(
                "Case",
                "Model",
                "Plain filter",
                "Kalmia filter",
                "Plain smoother",
                "Kalmia smoother",
                "Square-root rows");
        for (HardCase hard : HardCase.all()) {
            Function<PlainForm, List<PlainForm.State>> filter = form -> form.filter(hard.model(), hard.series());
            Function<PlainForm, List<PlainForm.State>> smoother = form -> form.smooth(hard.model(), hard.series());
            FilteredSeries filtered = BatchFilter.filter(hard.model(), hard.series());
            SmoothedSeries smoothed = Smoother.smooth(hard.model(), hard.series());
            table.add(
                    hard.name(),
                    hard.about(),
                    plainError(hard, filter),
                    format(error(hard, filtered::state, filter.apply(PlainForm.REFERENCE))),
                    plainError(hard, smoother),
                    format(error(hard, smoothed::state, smoother.apply(PlainForm.REFERENCE))),
                    filtered.squareRootRowCount() + " of " + filtered.rowCount());
        }
        System.out.print(table);
    }

    private static String plainError(HardCase hard, Function<PlainForm, List<PlainForm.State>> method) {
        List<PlainForm.State> truth = method.apply(PlainForm.REFERENCE);
        try {
            List<PlainForm.State> plain = method.apply(PlainForm.DOUBLES);
            return format(worst(
                    hard,
                    (row, i) -> plain.get(row).mean(i),
                    (row, i) -> plain.get(row).covariance(i, i),
                    truth));
        } catch (ArithmeticException e) {
            return "divides by 0";
        }
    }

    static double error(HardCase hard, IntFunction<Estimate> states, List<PlainForm.State> truth) {
        return worst(
                hard,
                (row, i) -> states.apply(row).mean(i),
                (row, i) -> states.apply(row).variance(i),
                truth);
    }

    /** A mean's error is over its size plus its standard deviation. A negative variance gives NaN. */
    private static double worst(
            HardCase hard,
            ToDoubleBiFunction<Integer, Integer> mean,
            ToDoubleBiFunction<Integer, Integer> variance,
            List<PlainForm.State> truth) {
        double worst = 0;
        for (int row = 0; row < truth.size(); row++) {
            for (int i = 0; i < hard.model().stateCount(); i++) {
                double trueVariance = truth.get(row).covariance(i, i);
                if (trueVariance < UNDETERMINED) {
                    double trueMean = truth.get(row).mean(i);
                    double scale = Math.abs(trueMean) + Math.sqrt(trueVariance);
                    worst = Math.max(worst, Math.abs(mean.applyAsDouble(row, i) - trueMean) / scale);
                    worst = Math.max(worst, Math.abs(Math.sqrt(variance.applyAsDouble(row, i) / trueVariance) - 1));
                }
            }
        }
        return worst;
    }

    private static String format(double error) {
        return Double.isNaN(error) ? "negative variance" : String.format(Locale.ROOT, "%.0e", error);
    }
}

package dev.kalmia.cli.internal.report;

import java.util.ArrayList;
import java.util.List;

/**
 * A sentence on whether the model fits. A long series fails tests over faults too small to matter, so a fault's
 * significance decides whether it is mentioned, and its size decides how gravely.
 */
record Assessment(Grade grade, String reason) {
    static final int FEWEST_ERRORS = 12;

    /** Standard errors beyond which a statistic is not chance, even as the largest of sixty lags. */
    private static final double BEYOND_CHANCE = 3.8;

    private static final double STRONG_CORRELATION = 0.35;
    private static final double SPIKE_MARGIN = 2;
    private static final double GRAVE_RATIO = 1.5;
    private static final double NOTABLE_RATIO = 1.05;

    /** From best to worst. */
    enum Grade {
        UNKNOWN("Too few rows to judge the fit"),
        GOOD("The model fits"),
        FAIR("The model fits roughly"),
        POOR("The model does not fit");

        private final String headline;

        Grade(String headline) {
            this.headline = headline;
        }

        String headline() {
            return headline;
        }
    }

    /** Judges a series by its worst observation. */
    static Assessment of(List<InnovationPlot> innovations, List<Check.Result> results) {
        Assessment worst =
                new Assessment(Grade.UNKNOWN, "That takes at least " + FEWEST_ERRORS + " one-step prediction errors.");
        for (InnovationPlot errors : innovations) {
            if (errors.count() >= FEWEST_ERRORS) {
                String subject = innovations.size() == 1 ? "Its one-step errors" : "Its errors in " + errors.name();
                Assessment verdict = judge(subject, errors, failures(results, errors, innovations.size()));
                worst = verdict.grade.compareTo(worst.grade) > 0 ? verdict : worst;
            }
        }
        return worst;
    }

    private static List<Check> failures(List<Check.Result> results, InnovationPlot errors, int observations) {
        List<Check> failed = new ArrayList<>();
        for (Check.Result result : results) {
            if (result.failed() && (observations == 1 || result.observation().equals(errors.name()))) {
                failed.add(result.check());
            }
        }
        return failed;
    }

    private static Assessment judge(String subject, InnovationPlot errors, List<Check> failed) {
        List<String> faults = new ArrayList<>();
        boolean grave = false;
        double chance = BEYOND_CHANCE / Math.sqrt((double) errors.count());

        double size = errors.rootMeanSquare();
        double ratio = Math.max(size, 1 / size);
        if (Math.log(ratio) > chance / Math.sqrt(2) && ratio > NOTABLE_RATIO) {
            faults.add("are " + Digits.shown(size, 2) + " times the size that it predicts");
            grave = ratio > GRAVE_RATIO;
        }
        double[] correlation = errors.autocorrelation();
        int peak = 0;
        for (int i = 1; i < correlation.length; i++) {
            peak = Math.abs(correlation[i]) > Math.abs(correlation[peak]) ? i : peak;
        }
        double strongest = Math.abs(correlation[peak]);
        if (failed.contains(Check.INDEPENDENCE) || strongest > chance) {
            boolean strong = strongest > Math.max(STRONG_CORRELATION, chance);
            faults.add("keep " + (strong ? "a strong" : "some") + " pattern (autocorrelation "
                    + Digits.shown(correlation[peak], 2) + " at lag " + (peak + 1) + ")");
            grave |= strong;
        }
        if (failed.contains(Check.CONSTANT_VARIANCE)) {
            faults.add("change in size over time");
        }
        if (failed.contains(Check.NORMALITY)) {
            faults.add("are not normally distributed");
        }
        // The largest of n normal errors is near √(2 ln n).
        if (errors.largest() > Math.sqrt(2 * Math.log((double) errors.count())) + SPIKE_MARGIN) {
            faults.add("include a spike of " + Digits.shown(errors.largest(), 2) + " standard deviations");
        }
        String coverage = Digits.shown(100 * errors.shareInBand(), 3) + "% of them lie within the 95% bounds";
        if (faults.isEmpty()) {
            return new Assessment(
                    Grade.GOOD, subject + " look like independent noise of the predicted size; " + coverage + ".");
        }
        String last = faults.remove(faults.size() - 1);
        String found = subject + " " + (faults.isEmpty() ? "" : String.join(", ", faults) + " and ") + last;
        return grave
                ? new Assessment(Grade.POOR, found + "; " + coverage + ". Do not rely on the bands.")
                : new Assessment(Grade.FAIR, found + "; " + coverage + ". Take the bands as approximate.");
    }
}

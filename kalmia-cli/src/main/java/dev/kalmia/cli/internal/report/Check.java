package dev.kalmia.cli.internal.report;

/** What a test of the standardised innovations asks. */
public enum Check {
    INDEPENDENCE("Independence (Ljung-Box)"),
    NORMALITY("Normality"),
    CONSTANT_VARIANCE("Constant variance");

    private final String label;

    Check(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }

    /** One test of one observation. */
    record Result(Check check, String observation, String name, double statistic, double pValue) {
        /** A page holds several tests, so at 5% a true model would often fail one. */
        boolean failed() {
            return pValue < 0.01;
        }
    }
}

package dev.kalmia.bench.report;

import java.io.IOException;
import java.util.List;

/**
 * One table of the comparison.
 *
 * @param name what selects it on the command line
 * @param title its heading
 * @param caption its units and method
 * @param measurement what fills it
 */
public record BenchmarkSection(String name, String title, String caption, Measurement measurement) {
    /** Runs benchmarks. */
    public interface Measurement {
        MarkdownTable run() throws IOException;
    }

    /** Returns every section, in the order of the page. */
    public static List<BenchmarkSection> all(BenchmarkOptions settings) {
        Jmh jmh = new Jmh(settings);
        LibraryTables library = new LibraryTables(settings, jmh);
        JobTables jobs = new JobTables(settings, jmh);
        return List.of(
                new BenchmarkSection(
                        "step",
                        "One filter, beside Java libraries",
                        "Nanoseconds for a prediction and an update. EJML's matrices are allocated once.",
                        library::step),
                new BenchmarkSection(
                        "peers",
                        "One filter, beside C++ and Python",
                        "Nanoseconds a row. Eigen has fixed sizes and `-O3 -march=native`; statsmodels stores no history."
                                + " The last column is `BatchFilter.logLikelihood` on 10,000 rows, which fitting runs on.",
                        library::otherLanguages),
                new BenchmarkSection(
                        "formulas",
                        "Models of formulas, beside C++",
                        "Nanoseconds a row, from a lidar and a radar in turn. Kalmia reads the model's file; the Eigen"
                                + " filter is written by hand, with fixed sizes and `-O3 -march=native`.",
                        library::formulas),
                new BenchmarkSection(
                        "settled",
                        "A settled covariance",
                        "Nanoseconds a row. The last two columns have no missing rows.",
                        library::settled),
                new BenchmarkSection(
                        "interval", "Uneven intervals", "Nanoseconds a row, in two dimensions.", library::interval),
                new BenchmarkSection(
                        "bank",
                        "A bank of filters",
                        "Nanoseconds a series, for 1,024 series with their own gaps, on one thread. The first five seconds are a"
                                + " mean from a new JVM's start, with all compiling; the median of five, taken in turns.",
                        library::bank),
                new BenchmarkSection(
                        "bank-sizes", "Bank sizes and threads", "Nanoseconds a series.", library::bankSizes),
                new BenchmarkSection(
                        "sizes",
                        "From 2 to 200 states",
                        "Nanoseconds a row. `bsm` is sparse with one observation; `dense` observes a third as many values"
                                + " as it has states, or half up to 6.",
                        library::sizes),
                new BenchmarkSection(
                        "smoother",
                        "The smoother",
                        "Nanoseconds a row over 10,000 rows, forward pass and covariances included.",
                        library::smoother),
                new BenchmarkSection(
                        "modes",
                        "Modes",
                        "Nanoseconds a row of `cv4`, and for the filter that time in plain steps.",
                        library::modes),
                new BenchmarkSection(
                        "riccati", "The steady state", "Milliseconds to solve for 100 states.", library::riccati),
                new BenchmarkSection(
                        "fit",
                        "Fitting",
                        "Milliseconds for a warm fit with standard errors. Each maximum is the exact log-likelihood at"
                                + " the parameters that the library found.",
                        jobs::fit),
                new BenchmarkSection(
                        "automatic",
                        "With no model",
                        "Processor seconds over all threads, start-up included; the median of 3 or 5 runs, and one of R.",
                        new AutomaticTable(settings)::run),
                new BenchmarkSection(
                        "start",
                        "Short jobs",
                        "Milliseconds for a series' likelihood in a new JVM, class loading included; best of 3. A whole"
                                + " series gets the automatic kernel, and an online filter the compiled one. The last column"
                                + " is the time to the first step of another structure (cv6) afterwards.",
                        jobs::coldStart),
                new BenchmarkSection(
                        "commands",
                        "Whole commands",
                        "Seconds for the whole process, from CSV to CSV; the median of five runs, taken in turns.",
                        jobs::commands),
                new BenchmarkSection(
                        "drift",
                        "No drift",
                        "The covariance's worst relative error after 10⁸ steps, against its limit in 200 digits.",
                        library::drift));
    }

    /** Runs the section and returns its Markdown, which is empty if none of its models was asked for. */
    public String run() throws IOException {
        MarkdownTable table = measurement.run();
        return table.isEmpty() ? "" : "\n## " + title + "\n\n" + caption + "\n\n" + table;
    }
}

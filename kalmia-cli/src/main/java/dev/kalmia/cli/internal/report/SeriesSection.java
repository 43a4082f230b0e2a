package dev.kalmia.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** All that the report says of one series. Its plots are handles: keep them, and add rows in time order. */
public final class SeriesSection {
    /** Of each kind, so that a large model still makes a page that can be read. */
    private static final int MOST_PLOTS = 16;

    private final String name;
    private final PlotAxis axis;
    private final int capacity;
    private final List<SignalPlot> signals = new ArrayList<>();
    private final List<StatePlot> states = new ArrayList<>();
    private final List<StatePlot> modes = new ArrayList<>();
    private final List<InnovationPlot> innovations = new ArrayList<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<List<String>> facts = new ArrayList<>();
    private final List<Check.Result> results = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private record Parameter(String name, double value, double standardError, String note) {}

    SeriesSection(String name, PlotAxis axis, int capacity) {
        this.name = name;
        this.axis = axis;
        this.capacity = capacity;
    }

    public SignalPlot signal(String observation) {
        return added(signals, new SignalPlot(observation, capacityAfter(signals)));
    }

    public StatePlot state(String state) {
        return added(states, new StatePlot(state, capacityAfter(states)));
    }

    /** Returns the plot of a mode's probability, which is drawn under the observations. */
    public StatePlot probability(String mode) {
        return added(modes, new StatePlot("probability of " + mode, capacityAfter(modes)));
    }

    public InnovationPlot innovations(String observation) {
        return added(innovations, new InnovationPlot(observation, capacityAfter(innovations)));
    }

    /** Lists a parameter. Its standard error may be NaN, and its note empty. */
    public void parameter(String parameter, double value, double standardError, String note) {
        parameters.add(new Parameter(parameter, value, standardError, note));
    }

    public void fact(String label, double value) {
        fact(label, Digits.shown(value, 7));
    }

    public void fact(String label, String value) {
        facts.add(List.of(label, value));
    }

    /** Lists a test of an observation's innovations, such as Q(9). One that could not be made has a NaN p-value. */
    public void check(Check check, String observation, String statisticName, double statistic, double pValue) {
        if (!Double.isNaN(pValue)) {
            results.add(new Check.Result(check, observation, statisticName, statistic, pValue));
        }
    }

    public void warning(String text) {
        warnings.add(text);
    }

    private int capacityAfter(List<?> plots) {
        return plots.size() < MOST_PLOTS ? capacity : 0;
    }

    private static <T> T added(List<T> plots, T plot) {
        plots.add(plot);
        return plot;
    }

    private static <T> List<T> drawn(List<T> plots) {
        return plots.subList(0, Math.min(MOST_PLOTS, plots.size()));
    }

    String name() {
        return name;
    }

    /** Returns the name, the rows, the parameters and the verdict, for the table of all series. */
    List<String> overview() {
        List<String> values = new ArrayList<>();
        for (Parameter parameter : parameters) {
            values.add(parameter.name + " " + Digits.shown(parameter.value, 3));
        }
        return List.of(
                name,
                signals.isEmpty() ? "" : Digits.count(signals.get(0).rows()),
                String.join(", ", values),
                innovations.isEmpty()
                        ? ""
                        : Assessment.of(innovations, results).grade().headline());
    }

    void write(Page page) {
        writeVerdict(page);
        page.open("div", "card");
        for (SignalPlot plot : drawn(signals)) {
            plot.write(page, axis);
        }
        noteUndrawn(page, signals, "observations");
        for (StatePlot plot : drawn(modes)) {
            plot.write(page, axis);
        }
        page.close("div");
        if (!states.isEmpty()) {
            page.element("h2", "", "Components").open("div", "card");
            for (StatePlot plot : drawn(states)) {
                plot.write(page, axis);
            }
            noteUndrawn(page, states, "states");
            page.close("div");
        }
        if (!innovations.isEmpty() || !results.isEmpty()) {
            page.element("h2", "", "Diagnostics").open("div", "card");
            for (InnovationPlot plot : drawn(innovations)) {
                plot.write(page, axis);
            }
            writeChecks(page);
            page.close("div");
        }
        if (!parameters.isEmpty() || !facts.isEmpty()) {
            page.element("h2", "", "Model").open("div", "card pair");
            writeParameters(page);
            page.table("Summary", List.of(), facts);
            page.close("div");
        }
    }

    private void writeVerdict(Page page) {
        if (!innovations.isEmpty()) {
            Assessment verdict = Assessment.of(innovations, results);
            page.open("p", "verdict " + verdict.grade().name().toLowerCase(Locale.ROOT));
            page.element("strong", "", verdict.grade().headline() + ".");
            page.text(" " + verdict.reason()).close("p");
        }
        for (String warning : warnings) {
            page.element("p", "verdict fair", warning);
        }
    }

    private static void noteUndrawn(Page page, List<?> plots, String what) {
        if (plots.size() > MOST_PLOTS) {
            page.element("p", "note", "The first " + MOST_PLOTS + " of " + plots.size() + " " + what + " are drawn.");
        }
    }

    private void writeChecks(Page page) {
        List<List<String>> rows = new ArrayList<>();
        for (Check.Result result : results.subList(0, Math.min(results.size(), MOST_PLOTS * Check.values().length))) {
            rows.add(List.of(
                    result.check().label() + (innovations.size() > 1 ? " of " + result.observation() : ""),
                    result.name() + " = " + Digits.shown(result.statistic(), 3),
                    result.pValue() < 0.001 ? "< 0.001" : Digits.shown(result.pValue(), 2),
                    result.failed() ? "fails" : "passes"));
        }
        page.table("Tests of the innovations", List.of("Test", "Statistic", "p-value", "At the 1% level"), rows);
    }

    private void writeParameters(Page page) {
        List<List<String>> rows = new ArrayList<>();
        for (Parameter parameter : parameters) {
            rows.add(List.of(
                    parameter.name,
                    Digits.shown(parameter.value, 5),
                    Digits.shown(parameter.standardError, 2),
                    parameter.note));
        }
        page.table("Parameters", List.of("Name", "Value", "Standard error", ""), rows);
    }
}

package dev.kalmia.cli.internal.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.kalmia.cli.internal.data.Roles;
import dev.kalmia.cli.internal.plan.Plan;
import dev.kalmia.fit.Diagnostics;
import dev.kalmia.fit.Fit;
import dev.kalmia.io.internal.output.Decimals;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes {@code --summary}. A number that does not exist is null. */
final class Summary {
    private static final int FORMAT = 1;

    private final JsonGenerator json;

    private Summary(JsonGenerator json) {
        this.json = json;
    }

    static void write(long rows, long lateRows, Roles roles, List<SeriesLog> series, OutputStream out)
            throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
        new Summary(json).run(rows, lateRows, roles, series);
        json.writeRaw('\n');
        json.flush();
    }

    private void run(long rows, long lateRows, Roles roles, List<SeriesLog> series) throws IOException {
        double logLikelihood = 0;
        long squareRootRows = 0;
        long outliers = 0;
        Set<String> kernels = new LinkedHashSet<>();
        for (SeriesLog log : series) {
            logLikelihood += log.logLikelihood;
            squareRootRows += log.squareRootRows;
            outliers += log.outliers;
            kernels.add(log.kernel);
        }
        json.writeStartObject();
        json.writeNumberField("format", FORMAT);
        json.writeNumberField("rows", rows);
        number("log_likelihood", logLikelihood);
        json.writeStringField("kernel", kernels.isEmpty() ? "none" : String.join(", ", kernels));
        json.writeNumberField("square_root_rows", squareRootRows);
        json.writeNumberField("outliers", outliers);
        json.writeNumberField("late_rows", lateRows);
        json.writeStringField("transform", roles.transform().name().toLowerCase(Locale.ROOT));
        if (series.size() == 1) {
            parameters(series.get(0).plan());
        }
        json.writeArrayFieldStart("series");
        for (SeriesLog log : series) {
            series(log);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void series(SeriesLog log) throws IOException {
        List<String> observations = log.plans.channel().observations();
        json.writeStartObject();
        json.writeStringField("key", log.key);
        json.writeStringField("column", String.join(",", observations));
        json.writeStringField("model", log.plans.description());
        if (log.plans.channel().clock().axis().isPresent()) {
            json.writeStringField(
                    "step", log.plans.channel().clock().axis().get().step().toString());
        }
        json.writeNumberField("rows", log.rows);
        number("log_likelihood", log.logLikelihood);
        json.writeNumberField("square_root_rows", log.squareRootRows);
        json.writeNumberField("outliers", log.outliers);
        Plan plan = log.plan();
        parameters(plan);
        if (plan.fit().isPresent()) {
            fit(plan, plan.fit().get());
        }
        json.writeArrayFieldStart("diagnostics");
        for (int i = 0; i < observations.size(); i++) {
            diagnostics(observations.get(i), log.normalised(i));
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void parameters(Plan plan) throws IOException {
        json.writeObjectFieldStart("parameters");
        for (Map.Entry<String, Double> parameter : plan.parameters().entrySet()) {
            number(parameter.getKey(), parameter.getValue());
        }
        json.writeEndObject();
    }

    private void fit(Plan plan, Fit fit) throws IOException {
        json.writeObjectFieldStart("standard_errors");
        for (String name : fit.parameters().keySet()) {
            number(name, plan.standardError(name));
        }
        json.writeEndObject();
        json.writeArrayFieldStart("on_bound");
        for (String name : fit.parameters().keySet()) {
            if (fit.isOnBound(name)) {
                json.writeString(name);
            }
        }
        json.writeEndArray();
        json.writeBooleanField("converged", fit.converged());
        json.writeBooleanField("borrowed", plan.isPooled());
        number("aic", plan.isPooled() ? Double.NaN : fit.aic());
        number("bic", plan.isPooled() ? Double.NaN : fit.bic());
    }

    private void diagnostics(String observation, double[] normalised) throws IOException {
        Diagnostics diagnostics = Diagnostics.ofNormalised(normalised);
        json.writeStartObject();
        json.writeStringField("observation", observation);
        json.writeNumberField("count", diagnostics.count());
        test("ljung_box", "lags", diagnostics.ljungBox());
        test("normality", "degrees_of_freedom", diagnostics.normality());
        test("heteroskedasticity", "h", diagnostics.heteroskedasticity());
        json.writeStringField("verdict", diagnostics.verdict());
        json.writeArrayFieldStart("normalised_innovations");
        for (double value : normalised) {
            number(value);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void test(String name, String sizeName, Optional<Diagnostics.Test> test) throws IOException {
        if (test.isEmpty()) {
            json.writeNullField(name);
            return;
        }
        json.writeObjectFieldStart(name);
        number("statistic", test.get().statistic());
        json.writeNumberField(sizeName, test.get().size());
        number("p_value", test.get().pValue());
        json.writeEndObject();
    }

    private void number(String name, double value) throws IOException {
        json.writeFieldName(name);
        number(value);
    }

    private void number(double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumber(Decimals.toString(value));
        } else {
            json.writeNull();
        }
    }
}

package dev.kalmia.cli.internal.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.kalmia.cli.internal.plan.Plan;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.fit.Diagnostics;
import dev.kalmia.fit.Fit;
import dev.kalmia.internal.road.Ensemble;
import dev.kalmia.internal.road.Holdout;
import dev.kalmia.internal.road.Member;
import dev.kalmia.io.internal.output.Decimals;
import dev.kalmia.io.internal.roles.Roles;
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

    static void write(Tally all, Roles roles, Plans first, List<SeriesLog> series, OutputStream out)
            throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
        Summary summary = new Summary(json);
        json.writeStartObject();
        json.writeNumberField("format", FORMAT);
        if (roles.isTrack()) {
            summary.tally(all);
            json.writeStringField("kernel", first.of(null).estimator().filter().kernel());
        } else {
            summary.totals(all, roles, series);
        }
        if (series.size() == 1) {
            summary.parameters(series.get(0).plan());
        }
        json.writeArrayFieldStart("series");
        for (SeriesLog log : series) {
            json.writeStartObject();
            json.writeStringField("key", log.key);
            json.writeStringField("column", String.join(",", log.plans.channel().observations()));
            json.writeStringField("model", log.plan().description());
            if (roles.isTrack()) {
                summary.track(log);
            } else {
                summary.series(log);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }

    private void totals(Tally all, Roles roles, List<SeriesLog> series) throws IOException {
        double logLikelihood = 0;
        long squareRootRows = 0;
        long outliers = 0;
        Set<String> kernels = new LinkedHashSet<>();
        for (SeriesLog log : series) {
            logLikelihood += log.tally.logLikelihood;
            squareRootRows += log.squareRootRows;
            outliers += log.tally.outliers;
            kernels.add(log.kernel);
        }
        json.writeNumberField("rows", all.rows);
        number("log_likelihood", logLikelihood);
        json.writeStringField("kernel", kernels.isEmpty() ? "none" : String.join(", ", kernels));
        json.writeNumberField("square_root_rows", squareRootRows);
        json.writeNumberField("outliers", outliers);
        json.writeNumberField("late_rows", all.late);
        json.writeNumberField("unusable_rows", all.unusable);
        json.writeStringField("transform", roles.transform().name().toLowerCase(Locale.ROOT));
    }

    private void tally(Tally tally) throws IOException {
        json.writeNumberField("rows", tally.rows);
        number("log_likelihood", tally.logLikelihood);
        json.writeNumberField("outliers", tally.outliers);
        json.writeNumberField("jumps", tally.jumps);
        json.writeNumberField("late_rows", tally.late);
        json.writeNumberField("unusable_rows", tally.unusable);
    }

    /** The likelihood is that of the fixes used, as points in metres. */
    private void track(SeriesLog log) throws IOException {
        Plan plan = log.plan();
        tally(log.tally);
        parameters(plan);
        json.writeStringField("method", plan.method());
        json.writeBooleanField("borrowed", plan.isPooled());
        if (plan.fit().isPresent()) {
            json.writeBooleanField("converged", plan.fit().get().converged());
            criteria(plan, plan.fit().get());
        }
        json.writeArrayFieldStart("diagnostics");
        json.writeStartObject();
        json.writeStringField("observation", "position");
        json.writeNumberField("count", log.tally.predicted);
        number("mean_nis", log.tally.squares / (double) log.tally.predicted);
        json.writeEndObject();
        json.writeEndArray();
    }

    private void series(SeriesLog log) throws IOException {
        List<String> observations = log.plans.channel().observations();

        if (log.plans.channel().clock().axis().isPresent()) {
            json.writeStringField(
                    "step", log.plans.channel().clock().axis().get().step().toString());
        }
        json.writeNumberField("rows", log.tally.rows - log.tally.late - log.tally.unusable);
        number("log_likelihood", log.tally.logLikelihood);
        json.writeNumberField("square_root_rows", log.squareRootRows);
        json.writeNumberField("outliers", log.tally.outliers);
        Plan plan = log.plan();
        parameters(plan);
        if (plan.fit().isPresent()) {
            fit(plan, plan.fit().get());
        }
        if (plan.ensemble().isPresent()) {
            members(plan.ensemble().get());
        }
        if (log.holdout != null) {
            holdout(log.holdout);
        }
        json.writeArrayFieldStart("diagnostics");
        for (int i = 0; i < observations.size(); i++) {
            diagnostics(observations.get(i), log.normalised(i));
        }
        json.writeEndArray();
    }

    private void members(Ensemble ensemble) throws IOException {
        json.writeArrayFieldStart("members");
        for (Member member : ensemble.members()) {
            json.writeStartObject();
            json.writeStringField("model", member.recipe());
            json.writeStringField("transform", member.transform().name().toLowerCase(Locale.ROOT));
            parameters(member.values());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void holdout(Holdout test) throws IOException {
        json.writeObjectFieldStart("holdout");
        json.writeNumberField("rows", test.rows());
        number("mean_absolute_error", test.error());
        number("naive_period", test.period());
        number("naive_mean_absolute_error", test.naiveError());
        json.writeBooleanField("failed", test.failsBadly());
        json.writeEndObject();
    }

    private void parameters(Plan plan) throws IOException {
        parameters(plan.parameters());
    }

    private void parameters(Map<String, Double> values) throws IOException {
        json.writeObjectFieldStart("parameters");
        for (Map.Entry<String, Double> parameter : values.entrySet()) {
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
        criteria(plan, fit);
    }

    private void criteria(Plan plan, Fit fit) throws IOException {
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

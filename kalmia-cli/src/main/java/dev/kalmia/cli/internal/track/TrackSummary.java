package dev.kalmia.cli.internal.track;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.kalmia.cli.internal.track.TrackModels.Chosen;
import dev.kalmia.fit.Fit;
import dev.kalmia.io.internal.output.Decimals;
import dev.kalmia.track.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes {@code --summary} for tracks. The likelihood is that of the fixes used, as points in metres. */
final class TrackSummary {
    private static final int FORMAT = 1;

    private static final class Tally {
        long rows;
        long outliers;
        long jumps;
        long late;
        long predicted;
        double squares;
        double logLikelihood;

        void add(TrackRow row) {
            rows++;
            outliers += row.verdict == Verdict.OUTLIER ? 1 : 0;
            jumps += row.verdict == Verdict.RESTARTED ? 1 : 0;
            late += row.verdict == Verdict.LATE ? 1 : 0;
            logLikelihood += row.surprise.logLikelihood();
            if (row.verdict != Verdict.OUTLIER && !Double.isNaN(row.surprise.squares())) {
                predicted++;
                squares += row.surprise.squares();
            }
        }

        void write(JsonGenerator json) throws IOException {
            json.writeNumberField("rows", rows);
            number(json, "log_likelihood", logLikelihood);
            json.writeNumberField("outliers", outliers);
            json.writeNumberField("jumps", jumps);
            json.writeNumberField("late_rows", late);
        }
    }

    private final TrackJob job;
    private final TrackModels models;
    private final Tally all = new Tally();
    private final Map<@Nullable String, Tally> keys = new LinkedHashMap<>();

    TrackSummary(TrackJob job, TrackModels models) {
        this.job = job;
        this.models = models;
    }

    void add(TrackRow row) {
        all.add(row);
        keys.computeIfAbsent(row.key, key -> new Tally()).add(row);
    }

    void write(OutputStream out) throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
        json.writeStartObject();
        json.writeNumberField("format", FORMAT);
        all.write(json);
        json.writeStringField("kernel", models.of(null).model().kernel());
        if (keys.size() == 1) {
            parameters(json, models.of(keys.keySet().iterator().next()));
        }
        json.writeArrayFieldStart("series");
        for (Map.Entry<@Nullable String, Tally> key : keys.entrySet()) {
            series(json, key.getKey(), key.getValue());
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }

    private void series(JsonGenerator json, @Nullable String key, Tally tally) throws IOException {
        Chosen chosen = models.of(key);
        json.writeStartObject();
        json.writeStringField("key", key);
        json.writeStringField("column", job.name(0) + "," + job.name(1));
        json.writeStringField("model", chosen.recipe().toString());
        tally.write(json);
        parameters(json, chosen);
        json.writeStringField("method", chosen.how());
        json.writeBooleanField("borrowed", chosen.isBorrowed());
        Fit fit = chosen.fit().orElse(null);
        if (fit != null) {
            json.writeBooleanField("converged", fit.converged());
            number(json, "aic", chosen.isBorrowed() ? Double.NaN : fit.aic());
            number(json, "bic", chosen.isBorrowed() ? Double.NaN : fit.bic());
        }
        json.writeArrayFieldStart("diagnostics");
        json.writeStartObject();
        json.writeStringField("observation", "position");
        json.writeNumberField("count", tally.predicted);
        number(json, "mean_nis", tally.squares / (double) tally.predicted);
        json.writeEndObject();
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void parameters(JsonGenerator json, Chosen chosen) throws IOException {
        json.writeObjectFieldStart("parameters");
        for (Map.Entry<String, Double> parameter : chosen.recipe().fixedValues().entrySet()) {
            number(json, parameter.getKey(), parameter.getValue());
        }
        json.writeEndObject();
    }

    private static void number(JsonGenerator json, String name, double value) throws IOException {
        json.writeFieldName(name);
        if (Double.isFinite(value)) {
            json.writeNumber(Decimals.toString(value));
        } else {
            json.writeNull();
        }
    }
}

package dev.kalmia.cli.internal.track;

import dev.kalmia.cli.internal.data.Settings;
import dev.kalmia.cli.internal.track.TrackModels.Chosen;
import dev.kalmia.fit.Fit;
import dev.kalmia.io.internal.modelfile.ModelText;
import dev.kalmia.io.internal.modelfile.SeriesName;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.output.Decimals;
import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The model file that {@code fit} prints for tracks. It alone repeats the run. */
final class TrackModelFile {
    private TrackModelFile() {}

    static String of(TrackJob job, TrackModels models) {
        ModelText text = new ModelText(
                List.of("Fitted to " + new File(job.roles.table().name()).getName() + ", in metres and seconds."));
        for (Setting setting : Setting.values()) {
            text.setting(setting, values(job, setting));
        }
        Chosen general = models.of(null);
        text.components(general.recipe().toString());
        parameters(text, general);
        models.own().forEach((key, chosen) -> {
            if (!chosen.recipe().fixedValues().equals(general.recipe().fixedValues())) {
                text.series(new SeriesName(key, null));
                if (!chosen.recipe().toString().equals(general.recipe().toString())) {
                    text.components(chosen.recipe().toString());
                }
                parameters(text, chosen);
            }
        });
        return text.toString();
    }

    private static List<String> values(TrackJob job, Setting setting) {
        return switch (setting) {
            case OBSERVATIONS -> List.of();
            case TIME -> job.roles.time().map(time -> List.of(time.option())).orElse(List.of());
            case LAT -> List.of(job.name(0));
            case LON -> List.of(job.name(1));
            case ACCURACY -> job.hasAccuracy() ? List.of(job.name(2)) : List.of();
            case GATE -> List.of(job.gate.toString());
            default -> job.arguments.texts(Settings.option(setting));
        };
    }

    private static void parameters(ModelText text, Chosen chosen) {
        Map<String, String> notes = new HashMap<>();
        Fit fit = chosen.fit().orElse(null);
        text.comment("Method: " + chosen.how()
                + (chosen.isBorrowed() ? ", over many keys together, for those with no entry under series." : "."));
        if (fit != null) {
            text.comment("log-likelihood " + Decimals.brief(fit.logLikelihood()) + ", AIC " + Decimals.brief(fit.aic())
                    + ", BIC " + Decimals.brief(fit.bic()));
            if (!fit.converged()) {
                text.comment("The fit did not converge: these may not be the best values.");
            }
            for (String name : fit.parameters().keySet()) {
                OptionalDouble error = fit.standardError(name);
                String note = error.isPresent()
                        ? "standard error " + Decimals.brief(error.getAsDouble())
                        : "no standard error";
                notes.put(name, fit.isOnBound(name) ? "on its bound" : note);
            }
        }
        text.parameters(chosen.recipe().fixedValues(), notes);
    }
}

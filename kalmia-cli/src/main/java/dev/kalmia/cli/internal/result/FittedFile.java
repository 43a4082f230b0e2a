package dev.kalmia.cli.internal.result;

import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.plan.Plan;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.fit.Fit;
import dev.kalmia.io.internal.modelfile.ModelText;
import dev.kalmia.io.internal.modelfile.SeriesName;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.output.Decimals;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.roles.Settings;
import dev.kalmia.io.internal.time.TimeAxis;
import java.io.File;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The model file that {@code fit} prints: all that it chose or was told, so that the file alone repeats the run. */
public final class FittedFile {
    private final ModelText text;

    private final boolean isTrack;

    private FittedFile(String dataName, boolean isTrack) {
        this.isTrack = isTrack;
        text = new ModelText(List.of("Fitted to " + new File(dataName).getName()
                + (isTrack ? ", in metres and seconds." : " by maximum likelihood.")));
    }

    public static String of(Input input, Roles roles, Dataset dataset, List<Plans> channels) {
        FittedFile file = new FittedFile(input.table().name(), roles.isTrack());
        for (Setting setting : Setting.values()) {
            file.text.setting(setting, values(setting, input, roles, channels));
        }
        file.model(channels.get(0));
        if (channels.size() == 1) {
            file.plan(channels.get(0).of(null));
        }
        for (Plans plans : channels) {
            String column = channels.size() == 1 ? null : plans.channel().column();
            if (column != null) {
                file.text.series(new SeriesName(null, column));
                file.model(plans);
                file.plan(plans.of(null));
            }
            for (String key : keys(dataset, plans)) {
                Plan plan = plans.of(key);
                Plan general = plans.of(null);
                boolean isOwn = plan.ensemble().isPresent()
                        || !plan.description().equals(general.description())
                        || isContinuous(plan) != isContinuous(general);
                if (isOwn || !plan.parameters().equals(general.parameters())) {
                    file.text.series(new SeriesName(key, column));
                    if (isOwn) {
                        file.text.useNewKeys();
                        file.recipe(plan);
                    }
                    file.plan(plan);
                }
            }
        }
        return file.text.toString();
    }

    /** Returns the data's keys, and those that the first file had values for. */
    private static Set<String> keys(Dataset dataset, Plans plans) {
        Set<String> keys = new LinkedHashSet<>();
        for (int index = 0; index < dataset.keyCount(); index++) {
            String key = dataset.key(index);
            if (key != null) {
                keys.add(key);
            }
        }
        for (SeriesName name : plans.spec().series().keySet()) {
            if (name.key() != null
                    && plans.spec()
                            .unfitted(plans.spec()
                                    .variant(name.key(), plans.channel().column()))
                            .isEmpty()) {
                keys.add(name.key());
            }
        }
        return keys;
    }

    private static List<String> values(Setting setting, Input input, Roles roles, List<Plans> channels) {
        for (int c = 0; setting == Setting.TIME_STEP && c < channels.size(); c++) {
            if (channels.get(c).channel().clock().axis().isPresent()) {
                return List.of(
                        channels.get(c).channel().clock().axis().get().step().toString());
            }
        }
        List<String> typed = input.job().settings().texts(setting);
        List<String> names = roles.observations();
        return switch (setting) {
            case OBSERVATIONS -> roles.isTrack() ? List.of() : names;
            case LAT -> roles.isTrack() ? names.subList(0, 1) : typed;
            case LON -> roles.isTrack() ? names.subList(1, 2) : typed;
            case ACCURACY -> roles.isTrack() ? names.subList(2, names.size()) : typed;
            case GATE ->
                roles.isTrack()
                        ? List.of(roles.gate().toString())
                        : roles.screensGlitches() ? List.of(Settings.GLITCHES) : typed;
            case CALENDAR ->
                channels.get(0)
                        .channel()
                        .clock()
                        .axis()
                        .flatMap(TimeAxis::calendar)
                        .map(kept -> List.of(kept.toString()))
                        .orElse(typed);
            case KEY -> typed.isEmpty() && roles.key() >= 0 ? roles.labelNames().subList(0, 1) : typed;
            case ANGLES -> roles.angles();
            case TIME ->
                roles.time().isEmpty() ? List.of() : List.of(roles.time().get().option());
            default -> typed;
        };
    }

    private void model(Plans plans) {

        if (!plans.spec().isRecipe()) {
            plans.spec().matrices().orElseThrow().write(text);
            return;
        }
        recipe(plans.of(null));
    }

    private void recipe(Plan plan) {
        text.components(plan.description());
        if (isContinuous(plan)) {
            text.continuousForm();
        }
    }

    private static boolean isContinuous(Plan plan) {
        return plan.recipe()
                .filter(recipe -> recipe.isContinuous() && !recipe.isMotion())
                .isPresent();
    }

    private void plan(Plan plan) {
        Map<String, String> notes = new HashMap<>();
        Fit fit = plan.fit().orElse(null);
        if (isTrack) {
            text.comment("Method: " + plan.method()
                    + (plan.isPooled() ? ", over many keys together, for those with no entry under series." : "."));
        }
        if (fit != null) {
            if (plan.isPooled() && !isTrack) {
                text.comment(
                        plan.parameters()
                                        .entrySet()
                                        .containsAll(fit.parameters().entrySet())
                                ? "Fitted to many keys together, for those with no entry under series."
                                : "The ratios are those of many keys together, and the size is this key's own.");
            } else {
                text.comment("log-likelihood " + Decimals.brief(fit.logLikelihood()) + ", AIC "
                        + Decimals.brief(fit.aic()) + ", BIC " + Decimals.brief(fit.bic())
                        + (isTrack ? "" : ", from " + fit.valueCount() + " values"));
            }
            if (!fit.converged()) {
                text.comment("The fit did not converge: these may not be the best values.");
            }
            for (String name : fit.parameters().keySet()) {
                double error = plan.standardError(name);
                String note = Double.isNaN(error) ? "no standard error" : "standard error " + Decimals.brief(error);
                notes.put(name, fit.isOnBound(name) ? "on its bound" : note);
            }
        }
        text.parameters(plan.parameters(), notes);
        plan.ensemble().ifPresent(text::members);
    }
}

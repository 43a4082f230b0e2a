package dev.kalmia.io.internal.roles;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Recipe;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.modelfile.Variant;
import dev.kalmia.io.internal.output.Decimals;
import dev.kalmia.io.internal.table.Columns;
import dev.kalmia.io.internal.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** The columns of a track: latitude, longitude and perhaps accuracy. */
public final class TrackColumns {
    /** What AIS sends for a position that it does not have. */
    private static final double AIS_NO_LATITUDE = 91;

    private static final double AIS_NO_LONGITUDE = 181;

    private TrackColumns() {}

    /** Tells whether the settings name a track's columns, or the table has them and nothing else was asked for. */
    static boolean apply(Settings settings, Table table) {
        if (settings.has(Setting.LAT) || settings.has(Setting.LON) || settings.has(Setting.ACCURACY)) {
            return true;
        }
        if (settings.has(Setting.OBSERVATIONS) || settings.has(Setting.ANGLES)) {
            return false;
        }
        ModelSpec spec = settings.spec().orElse(null);
        return Columns.latitude(table).isPresent()
                && Columns.longitude(table).isPresent()
                && (spec == null
                        || (spec.isRecipe() && spec.recipe(spec.general()).isMotion()));
    }

    static List<String> find(Settings settings, Table table) {
        if (settings.has(Setting.OBSERVATIONS) || settings.has(Setting.ANGLES)) {
            throw doesNotApply(settings.has(Setting.OBSERVATIONS) ? "--value" : "--angle");
        }
        if (settings.transform() != Transform.NONE) {
            throw new KalmiaException("a position has no logarithm; drop --transform");
        }
        ModelSpec spec = settings.spec().orElse(null);
        if (spec != null) {
            requireMotion(spec);
        }
        List<String> columns = new ArrayList<>();
        columns.add(column(settings, table, Setting.LAT, Columns.latitude(table), "latitude"));
        columns.add(column(settings, table, Setting.LON, Columns.longitude(table), "longitude"));
        if (settings.has(Setting.ACCURACY) || Columns.accuracy(table).isPresent()) {
            columns.add(column(settings, table, Setting.ACCURACY, Columns.accuracy(table), "accuracy"));
        }
        return columns;
    }

    private static void requireMotion(ModelSpec spec) {
        if (!spec.isRecipe()) {
            throw new KalmiaException(spec.name() + " has matrices, but latitude and longitude need one of the recipes"
                    + " track, velocity and acceleration; drop --lat and --lon to filter the columns as plain numbers");
        }
        for (Variant variant : spec.variants()) {
            Recipe recipe = spec.recipe(variant);
            try {
                Estimators.requireMotion(recipe);
            } catch (KalmiaException unsuitable) {
                throw spec.mistake("components", String.valueOf(unsuitable.getMessage()));
            }
        }
    }

    public static KalmiaException doesNotApply(String flag) {
        return new KalmiaException(flag + " does not apply to a track of latitude and longitude; drop it");
    }

    private static String column(Settings settings, Table table, Setting setting, OptionalInt found, String what) {
        int column = settings.has(setting)
                ? table.column(settings.texts(setting).get(0))
                : found.orElseThrow(() -> new KalmiaException(table.name() + ": say which column is the " + what
                        + " with --" + setting.key() + " COL; the columns are " + String.join(", ", table.columns())));
        return table.columns().get(column);
    }

    /** Refuses values that are no position or no accuracy, and blanks those that mean none. */
    static void check(double[] values, Table table, int[] columns, boolean isStream) {
        if (values[0] == AIS_NO_LATITUDE && values[1] == AIS_NO_LONGITUDE) {
            values[0] = Double.NaN;
            values[1] = Double.NaN;
        }
        if (isStream) {
            return;
        }
        if (Math.abs(values[0]) > 90) {
            throw mistake(
                    table, columns[0], values[0], "is not a latitude from -90 to 90 degrees; check --lat and --lon");
        }
        if (values[1] < -180 || values[1] > 360) {
            throw mistake(table, columns[1], values[1], "is not a longitude from -180 to 360 degrees; check --lon");
        }
        if (values.length > 2 && (values[2] < 0 || Double.isInfinite(values[2] * values[2]))) {
            throw mistake(table, columns[2], values[2], "is not an error in metres; check --accuracy");
        }
    }

    private static KalmiaException mistake(Table table, int column, double value, String problem) {
        String number = Decimals.toString(value);
        return table.mistake(column, number + " " + problem + ", or add --missing " + number + " if it means no value");
    }

    /** Picks the fix out of a row's values. Half a position is none, and receivers write 0 for no accuracy. */
    public static void pick(double[] values, double[] position, double[] accuracy) {
        boolean whole = !Double.isNaN(values[0] + values[1]);
        position[0] = whole ? values[0] : Double.NaN;
        position[1] = whole ? values[1] : Double.NaN;
        accuracy[0] = values.length > 2 && values[2] > 0 ? values[2] : Double.NaN;
    }
}

package dev.kalmia.internal.recipe;

import dev.kalmia.model.ModelException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads text such as {@code trend+seasonal:52.18:3}. */
public final class RecipeText {
    public static final List<String> NAMES = List.of(
            "constant",
            "level",
            "drift",
            "trend",
            "damped",
            "seasonal",
            "slots",
            "arima",
            "regression",
            "velocity",
            "acceleration",
            "track");

    private static final String SEASONAL = "seasonal:12 for 12 effects, or seasonal:52.18:3 for 3 harmonics";
    private static final String ARIMA = "arima:p,d,q or arima:p,d,q:P,D,Q,s, as in arima:0,1,1:0,1,1,12";

    private RecipeText() {}

    public static List<Component> parse(String text) {
        List<Component> components = new ArrayList<>();
        List<String> terms = split(text, '+');
        for (int i = 0; i < terms.size(); i++) {
            StringBuilder term = new StringBuilder(terms.get(i));
            // A column's name may hold a plus sign, as Na+ does.
            while (name(terms.get(i)).equals("regression") && endsColumnName(terms, i + 1)) {
                term.append('+').append(terms.remove(i + 1));
            }
            components.add(component(term.toString().strip(), text));
        }
        return components;
    }

    private static boolean endsColumnName(List<String> terms, int next) {
        return next < terms.size() && terms.get(next).isEmpty();
    }

    private static String name(String term) {
        int colon = term.indexOf(':');
        return (colon < 0 ? term : term.substring(0, colon)).strip().toLowerCase(Locale.ROOT);
    }

    private static Component component(String term, String whole) {
        String name = name(term);
        int colon = term.indexOf(':');
        String rest = colon < 0 ? "" : term.substring(colon + 1).strip();
        return switch (name) {
            case "constant" -> bare(Integrator.CONSTANT, term);
            case "level" -> bare(Integrator.LEVEL, term);
            case "drift" -> bare(Integrator.DRIFT, term);
            case "trend" -> bare(Integrator.TREND, term);
            case "damped" -> bare(new DampedTrend(), term);
            case "velocity" -> bare(Integrator.VELOCITY, term);
            case "acceleration" -> bare(Integrator.ACCELERATION, term);
            case "track" -> bare(new TrackMotion(), term);
            case "seasonal" -> seasonal(term, split(rest, ':'));
            case "slots" -> new Slots(number(rest, term, "slots:168 for an effect in each of 168 steps"));
            case "arima" -> arima(term, split(rest, ':'));
            case "regression" -> new Regression(rest);
            case "" -> throw mistake("the recipe '" + whole + "' has an empty term; write it like trend+seasonal:12");
            default ->
                throw mistake(
                        "there is no recipe '" + name + "'" + hint(name) + "; choose from " + String.join(", ", NAMES));
        };
    }

    private static String hint(String name) {
        for (String known : NAMES) {
            boolean sameStart = name.regionMatches(0, known, 0, 3)
                    || (name.length() > 1
                            && known.startsWith(name.substring(0, 2))
                            && known.endsWith(name.substring(name.length() - 1)));
            if (sameStart || (name.length() > 3 && known.endsWith(name.substring(name.length() - 3)))) {
                return " (did you mean " + known + "?)";
            }
        }
        return "";
    }

    private static Component bare(Component component, String term) {
        if (term.indexOf(':') >= 0) {
            throw mistake("'" + term + "' takes nothing after its name; write " + component.text());
        }
        return component;
    }

    private static Component seasonal(String term, List<String> fields) {
        double period = number(fields.get(0), term, SEASONAL);
        if (fields.size() == 2) {
            return new Harmonics(period, whole(fields.get(1), term, SEASONAL));
        }
        if (fields.size() == 1 && period != Math.rint(period)) {
            throw mistake("'" + term + "' has a period that is not a whole number of steps; say how many harmonics"
                    + " describe it, as in " + term + ":" + (int) Math.max(1, Math.min(3, period / 2)));
        }
        if (fields.size() != 1) {
            throw unreadable(term, SEASONAL);
        }
        return new SeasonalEffects(whole(fields.get(0), term, SEASONAL));
    }

    private static Component arima(String term, List<String> groups) {
        int[] orders = new int[7];
        for (int group = 0; group < groups.size(); group++) {
            List<String> fields = split(groups.get(group), ',');
            if (group > 1 || fields.size() != 3 + group) {
                throw unreadable(term, ARIMA);
            }
            for (int i = 0; i < fields.size(); i++) {
                orders[3 * group + i] = whole(fields.get(i), term, ARIMA);
            }
        }
        return new Arima(orders[0], orders[1], orders[2], orders[3], orders[4], orders[5], orders[6]);
    }

    private static int whole(String field, String term, String form) {
        double value = number(field, term, form);
        if (value != (int) value) {
            throw unreadable(term, form);
        }
        return (int) value;
    }

    private static double number(String field, String term, String form) {
        String digits = field.strip();
        // Java would also read 12d and 12f, which a user more likely means as a unit.
        if (digits.isEmpty() || !Character.isDigit(digits.charAt(digits.length() - 1))) {
            throw unreadable(term, form);
        }
        try {
            return Double.parseDouble(digits);
        } catch (NumberFormatException e) {
            throw unreadable(term, form);
        }
    }

    private static List<String> split(String text, char separator) {
        List<String> pieces = new ArrayList<>();
        int from = 0;
        for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, from)) {
            pieces.add(text.substring(from, at));
            from = at + 1;
        }
        pieces.add(text.substring(from));
        return pieces;
    }

    private static ModelException unreadable(String term, String form) {
        return mistake("cannot read the recipe '" + term + "'; write " + form);
    }

    public static ModelException mistake(String message) {
        return new ModelException("components", message);
    }
}

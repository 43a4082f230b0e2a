package dev.kalmia.io.internal.modelfile;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.formula.Mentions;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Modes;
import dev.kalmia.model.Parameter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file's switching or dwell, and its prior over the modes. An entry is a number, a parameter or a formula of those. */
final class ChainTemplate {
    /** A stay is searched for in its logarithm, which needs a bound above 0. */
    private static final double SHORTEST_STAY = 1e-12;

    /** What a fit first takes the chance of staying to be. */
    private static final double STAYING = 0.9;

    private final Node root;
    private final List<String> names;
    private final Collection<String> parameters;
    private final List<List<Node>> switching = new ArrayList<>();
    private final Map<String, Node> dwell;
    private final Map<String, Node> prior;

    ChainTemplate(Node root, List<String> names, Collection<String> parameters) {
        this.root = root;
        this.names = names;
        this.parameters = parameters;
        if (root.entries.containsKey("switching")) {
            root.placeOf("switching").oneOrMany().forEach(row -> switching.add(row.oneOrMany()));
        }
        dwell = byMode(root, "dwell", "dwell");
        prior = byMode(root.entries.containsKey("prior") ? root.placeOf("prior") : null, "modes", "the prior");
        entries().forEach(this::check);
    }

    private Map<String, Node> byMode(@Nullable Node parent, String key, String what) {
        if (parent == null || !parent.entries.containsKey(key)) {
            return Map.of();
        }
        Map<String, Node> entries = parent.placeOf(key).map(key);
        entries.forEach((name, entry) -> {
            if (!names.contains(name)) {
                throw entry.mistake(
                        what + " names " + name + ", which is not a mode; use one of " + String.join(", ", names));
            }
        });
        return entries;
    }

    private Stream<Node> entries() {
        return Stream.of(switching.stream().flatMap(List::stream), dwell.values().stream(), prior.values().stream())
                .flatMap(nodes -> nodes);
    }

    private void check(Node entry) {
        entry.refuseCut();
        if (entry.asNumber().isPresent() || parameters.contains(entry.text)) {
            return;
        }
        Mentions mentions = new Mentions(entry.text);
        if (entry.kind != Node.Kind.SCALAR
                || !mentions.isWellFormed
                || !mentions.columns.isEmpty()
                || !parameters.containsAll(mentions.names)) {
            throw entry.mistake("a chance or a stay must be a number, a name under parameters, or a formula of those"
                    + " such as 1 - p, but this is " + entry.describe());
        }
    }

    boolean mentions(String parameter) {
        return entries().anyMatch(entry -> Vocabulary.mentions(entry.text, parameter));
    }

    /** Returns a parameter that stands alone as a chance or a stay, with the bounds and the start of one. */
    Optional<Parameter> unknown(String name, Declared declared) {
        int k = names.size();
        for (int i = 0; i < switching.size(); i++) {
            int j = indexOf(name, switching.get(i));
            if (j >= 0) {
                return Optional.of(
                        chance(name, declared, i == j ? STAYING : (1 - STAYING) / (k - 1), switching.get(i)));
            }
        }
        if (indexOf(name, prior.values()) >= 0) {
            return Optional.of(chance(name, declared, 1.0 / k, prior.values()));
        }
        return indexOf(name, dwell.values()) < 0
                ? Optional.empty()
                : Optional.of(declared.narrow(Parameter.named(name).atLeast(SHORTEST_STAY)));
    }

    private static int indexOf(String name, Collection<Node> entries) {
        return entries.stream().map(entry -> entry.text).toList().indexOf(name);
    }

    private Parameter chance(String name, Declared declared, double start, Collection<Node> row) {
        if (row.stream().noneMatch(entry -> !entry.text.equals(name) && Vocabulary.mentions(entry.text, name))) {
            throw row.iterator()
                    .next()
                    .mistake(name + " cannot be fitted alone, since these chances must sum to 1; write another as what"
                            + " is left, as in [" + name + ", 1 - " + name + "]");
        }
        Parameter bounded = declared.narrow(Parameter.named(name).atLeast(0).atMost(1));
        return bounded.start().isPresent()
                ? bounded
                : bounded.startingAt(Math.max(bounded.min(), Math.min(bounded.max(), start)));
    }

    void addTo(Modes.Builder builder, Map<String, Double> values) {
        if (root.entries.containsKey("switching")) {
            builder.switching(switching.stream()
                    .map(row -> row.stream()
                            .mapToDouble(entry -> value("switching", entry, values))
                            .toArray())
                    .toArray(double[][]::new));
        }
        dwell.forEach((mode, entry) -> builder.dwell(mode, value("dwell", entry, values)));
        prior.forEach((mode, entry) -> builder.prior(mode, value("prior", entry, values)));
    }

    private double value(String key, Node entry, Map<String, Double> values) {
        if (parameters.contains(entry.text)) {
            return Objects.requireNonNull(values.get(entry.text));
        }
        if (entry.asNumber().isPresent()) {
            return entry.asNumber().getAsDouble();
        }
        // A model works out a formula that is the same on every row.
        Model.Builder holder = Model.randomWalk(1, 1).toBuilder().formula(Coefficient.TRANSITION, 0, 0, entry.text);
        values.forEach((name, value) -> {
            if (Vocabulary.mentions(entry.text, name)) {
                holder.parameter(name, value);
            }
        });
        try {
            double value = holder.build().matrix(Coefficient.TRANSITION)[0][0];
            return value < 0 && value > -1e-15 ? 0 : value; // as 1 - 0.9 - 0.1 is
        } catch (ModelException mistake) {
            ModelException own = new ModelException(
                    key,
                    key + " has " + entry.describe() + ", which is no finite number at these parameters; correct it");
            own.initCause(mistake);
            throw own;
        }
    }

    /** Returns a mistake in one row of chances, or in one stay, at its own line. */
    @Nullable
    KalmiaException placed(ModelException mistake) {
        String message = String.valueOf(mistake.getMessage());
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            if (i < switching.size() && message.contains("switching from " + name + " to ")) {
                return root.placeOf("switching").oneOrMany().get(i).mistake(message);
            }
            if (mistake.key().equals("dwell") && message.contains(" for " + name + ";")) {
                return root.placeOf("dwell").placeOf(name).mistake(message);
            }
        }
        return message.contains("starting in ")
                ? root.placeOf("prior").placeOf("modes").mistake(message)
                : null;
    }

    static String cell(Node entry) {
        return entry.asNumber().isPresent() ? entry.text : ModelText.scalar(entry.text);
    }

    void write(ModesText file, ModelText text) {
        file.write(
                text,
                switching.stream()
                        .map(row -> row.stream().map(ChainTemplate::cell).toList())
                        .toList(),
                cells(dwell),
                cells(prior));
    }

    private static Map<String, String> cells(Map<String, Node> entries) {
        Map<String, String> cells = new LinkedHashMap<>();
        entries.forEach((name, entry) -> cells.put(name, cell(entry)));
        return cells;
    }
}

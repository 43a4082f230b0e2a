package dev.kalmia.io.internal.modelfile;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Modes;
import dev.kalmia.model.Parameter;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file with modes: for each, the rest of the file with some keys replaced, and the chain between them. */
final class ModesTemplate extends ModelTemplate {
    static final List<String> KEYS = List.of("modes", "switching", "dwell");

    private static final List<String> SHARED =
            List.of("states", "observations", "prior", "radians", "angles", "outputs");
    private static final List<String> OWN = Stream.concat(
                    Arrays.stream(Coefficient.values()).map(Coefficient::key),
                    Stream.of("inputs", "dynamics_lead", "noise", "let", "tables", "bounds", "method", "parameters"))
            .toList();

    /**
     * One mode.
     *
     * @param root the file as this mode reads it
     * @param parameters the mode's own values of some parameters
     */
    private record ModeTemplate(Node place, Node root, MatrixTemplate matrices, Map<String, Node> parameters) {
        boolean reads(String parameter, Predicate<String> test) {
            return (!parameters.containsKey(parameter) && test.test(parameter))
                    || parameters.entrySet().stream()
                            .anyMatch(own -> own.getValue().text.equals(parameter) && test.test(own.getKey()));
        }
    }

    private final Map<String, ModeTemplate> modes = new LinkedHashMap<>();
    private final ChainTemplate chain;

    private ModesTemplate(Node root, Collection<String> parameters) {
        Node all = root.placeOf("modes");
        for (Map.Entry<String, Node> mode : all.map("modes").entrySet()) {
            modes.put(mode.getKey(), read(root, mode.getKey(), mode.getValue(), parameters));
        }
        if (modes.isEmpty()) {
            throw all.mistake("modes is empty; name at least two, each with the keys that it replaces");
        }
        chain = new ChainTemplate(root, List.copyOf(modes.keySet()), parameters);
    }

    /** Reads a file of matrices or formulas, with modes or without. */
    static ModelTemplate orPlain(Node root, Collection<String> parameters) {
        if (root.entries.containsKey("modes")) {
            return new ModesTemplate(root, parameters);
        }
        for (String key : KEYS) {
            if (root.entries.containsKey(key) || root.placeOf("prior").entries.containsKey(key)) {
                throw (root.entries.containsKey(key) ? root : root.placeOf("prior"))
                        .placeOf(key)
                        .mistake("the file has no modes for " + (key.equals("modes") ? "the prior" : key)
                                + " to speak of; list them under modes, or remove this");
            }
        }
        return new MatrixTemplate(root, parameters);
    }

    /** Returns the file as its first mode reads it, which has all that the modes share. */
    static Node shared(Node root, @Nullable ModelTemplate template) {
        return template instanceof ModesTemplate all
                ? all.modes.values().iterator().next().root
                : root;
    }

    /** Returns a file in which no mode has a method of its own. */
    static Node withOneMethod(Node root) {
        if (!root.entries.containsKey("modes")) {
            return root;
        }
        Node modes = root.placeOf("modes").without(List.of());
        modes.entries.replaceAll((name, mode) -> mode.without(List.of("method")));
        Node copy = root.without(List.of());
        copy.entries.put("modes", modes);
        return copy;
    }

    private static ModeTemplate read(Node file, String name, Node mode, Collection<String> parameters) {
        String what = "the mode " + name;
        for (String key : SHARED) {
            if (mode.entries.containsKey(key)) {
                throw mode.placeOf(key)
                        .mistake(what + " has its own " + key + ", but all modes share theirs; give " + key
                                + " once, outside modes");
            }
        }
        Node root = file.without(KEYS).with("format", Integer.toString(ModelSpec.FORMAT));
        if (mode.kind != Node.Kind.SCALAR || !List.of("", "~", "null").contains(mode.text)) {
            root.entries.putAll(mode.map(what, OWN));
        }
        if (file.entries.containsKey("prior")) {
            root.entries.put("prior", statesPrior(file.placeOf("prior")));
        }
        Map<String, Node> own = mode.entries.containsKey("parameters")
                ? mode.placeOf("parameters").map("parameters of " + name)
                : Map.of();
        Set<String> known = new LinkedHashSet<>(parameters);
        known.addAll(own.keySet());
        MatrixTemplate matrices = new MatrixTemplate(root, known);
        own.forEach((parameter, value) -> {
            if (!parameters.contains(value.text)
                    && !Double.isFinite(value.asNumber().orElse(Double.NaN))) {
                throw value.mistake(what + " needs a number or a parameter of the file for " + parameter + ", but has "
                        + value.describe() + "; to fit it, give it a name, and list that under the file's parameters");
            }
            if (!matrices.mentions(parameter)) {
                throw value.mistake(
                        "no entry of " + what + " uses the parameter " + parameter + "; use it, or remove it");
            }
        });
        return new ModeTemplate(mode, root, matrices, own);
    }

    /** Beside the modes' probabilities, a prior that is one word stands under the key states. */
    private static Node statesPrior(Node prior) {
        if (prior.kind != Node.Kind.MAP) {
            return prior;
        }
        if (prior.entries.keySet().equals(Set.of("modes"))) {
            throw prior.mistake(
                    "the prior says nothing of the states; add at, mean and covariance, or states: diffuse");
        }
        if (!prior.entries.containsKey("states")) {
            return prior.without(List.of("modes"));
        }
        prior.map("a prior with states", List.of("states", "modes"));
        prior.placeOf("states").choice("the prior's states", "diffuse", "stationary");
        return prior.placeOf("states");
    }

    @Override
    Model model(Map<String, Double> values, UnaryOperator<Model.Builder> completion) {
        Modes.Builder builder = Modes.builder();
        modes.forEach((name, mode) -> {
            Map<String, Double> own = new HashMap<>(values);
            mode.parameters.forEach((parameter, value) -> own.put(
                    parameter, values.containsKey(value.text) ? values.get(value.text) : value.number(parameter)));
            try {
                builder.mode(name, mode.matrices.model(own, completion));
            } catch (ModelException mistake) {
                ModelException inMode = new ModelException("modes", prefix(name) + mistake.getMessage());
                inMode.initCause(mistake);
                throw inMode;
            }
        });
        chain.addTo(builder, values);
        return Model.of(builder.build());
    }

    private static String prefix(String mode) {
        return "in the mode " + mode + ", ";
    }

    @Override
    @Nullable
    KalmiaException placed(ModelException mistake) {
        String message = String.valueOf(mistake.getMessage());
        for (Map.Entry<String, ModeTemplate> entry : modes.entrySet()) {
            ModeTemplate mode = entry.getValue();
            if (message.startsWith(prefix(entry.getKey())) && mistake.getCause() instanceof ModelException cause) {
                KalmiaException inFormula = mode.matrices.placed(cause);
                return inFormula != null
                        ? inFormula
                        : mode.root
                                .entries
                                .getOrDefault(cause.key(), mode.place)
                                .mistake(message);
            }
            if (message.startsWith("the mode " + entry.getKey() + " has ")) {
                return mode.root.entries.getOrDefault(mistake.key(), mode.place).mistake(message);
            }
        }
        return chain.placed(mistake);
    }

    @Override
    boolean mentions(String parameter) {
        return chain.mentions(parameter)
                || modes.values().stream().anyMatch(mode -> mode.reads(parameter, mode.matrices::mentions));
    }

    @Override
    boolean isVariance(String parameter) {
        return modes.values().stream().anyMatch(mode -> mode.reads(parameter, mode.matrices::isVariance));
    }

    @Override
    boolean hasFormulas() {
        return modes.values().stream().anyMatch(mode -> mode.matrices.hasFormulas());
    }

    @Override
    boolean hasPrior() {
        return modes.values().iterator().next().matrices.hasPrior();
    }

    @Override
    Parameter unknown(String name, Declared declared) {
        return chain.unknown(name, declared).orElseGet(() -> super.unknown(name, declared));
    }

    @Override
    public void write(ModelText text) {
        ModesText file = new ModesText();
        modes.forEach((name, mode) -> {
            ModelText own = ModesText.start();
            mode.matrices.write(own);
            Map<String, String> values = new LinkedHashMap<>();
            mode.parameters.forEach((parameter, value) -> values.put(parameter, ChainTemplate.cell(value)));
            file.mode(name, own.toString(), values);
        });
        chain.write(file, text);
    }
}

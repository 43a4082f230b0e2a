package dev.kalmia.cli.internal.command;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.formula.Spelling;
import dev.kalmia.io.internal.text.Shell;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The words typed after a command. They are split here, and picocli is loaded only for help and completion: its start
 * costs more than a small file's whole analysis.
 */
final class Arguments {
    private final Usage usage;
    private final List<String> words;
    private final Map<Option, List<String>> values = new EnumMap<>(Option.class);
    private final List<String> files = new ArrayList<>();

    private Arguments(Usage usage, List<String> words) {
        this.words = words;
        this.usage = usage;
    }

    /** Reads {@code --option value}, {@code --option=value} and the data's name, in any order. */
    public static Arguments parse(Usage usage, List<String> words) {
        Arguments arguments = new Arguments(usage, words);
        boolean optionsEnded = false;
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            if (optionsEnded || !word.startsWith("-") || word.equals("-")) {
                arguments.files.add(word);
            } else if (word.equals("--")) {
                optionsEnded = true;
            } else {
                arguments.readOption(word, rest);
            }
        }
        arguments.checkFiles();
        return arguments;
    }

    private void readOption(String word, Iterator<String> rest) {
        int equals = word.indexOf('=');
        Option option = find(equals < 0 ? word : word.substring(0, equals));
        String value = equals < 0 ? "" : word.substring(equals + 1);
        if (option.label().isEmpty()) {
            if (equals >= 0) {
                throw mistake(option.flag() + " takes no value");
            }
        } else if (equals < 0) {
            value = rest.hasNext() ? rest.next() : null;
            if (value == null
                    || (value.length() > 2 && value.startsWith("--") && Character.isLetter(value.charAt(2)))) {
                throw mistake(option.flag() + " needs a value, as in " + option.flag() + " " + option.label());
            }
        }
        if (has(option) && !option.repeats()) {
            throw mistake(option.flag() + " is given twice; give it once");
        }
        values.putIfAbsent(option, new ArrayList<>());
        texts(option).add(value);
    }

    private Option find(String flag) {
        for (Option option : usage.options()) {
            if (option.flag().equals(flag)) {
                return option;
            }
        }
        if (Arrays.stream(Option.values()).anyMatch(other -> other.flag().equals(flag))) {
            throw mistake(flag + " does not apply to " + usage.name());
        }
        List<String> flags = usage.options().stream().map(Option::flag).toList();
        throw mistake("there is no option " + flag
                + (flags.isEmpty() ? "" : "; the nearest is " + Spelling.nearest(flag, flags)));
    }

    private void checkFiles() {
        if (usage.readsData() && files.isEmpty()) {
            throw mistake(usage.name() + " needs data: give a file, or - for standard input");
        }
        if (usage.readsData() && files.size() > 1) {
            throw mistake(usage.name() + " reads one file, but was given " + String.join(" and ", files));
        }
        if (!usage.readsData() && !files.isEmpty()) {
            throw mistake(usage.name() + " reads no data, but was given " + files.get(0));
        }
    }

    private KalmiaException mistake(String problem) {
        return new KalmiaException(problem + " (see kalmia " + usage.name() + " --help)");
    }

    /** Returns the call as it was typed, quoted for a shell. */
    public String commandLine() {
        StringBuilder line = new StringBuilder("kalmia ").append(usage.name());
        for (String word : words) {
            line.append(' ').append(Shell.quoted(word));
        }
        return line.toString();
    }

    /** Returns the command's name. */
    public String command() {
        return usage.name();
    }

    /** Returns the data's file name, {@code -} for standard input, or nothing if the command reads no data. */
    public String data() {
        return files.isEmpty() ? "" : files.get(0);
    }

    public boolean has(Option option) {
        return values.containsKey(option);
    }

    public List<String> texts(Option option) {
        return values.getOrDefault(option, List.of());
    }

    public Optional<String> text(Option option) {
        return has(option) ? Optional.of(texts(option).get(0)) : Optional.empty();
    }

    public String require(Option option) {
        if (!has(option)) {
            throw mistake(usage.name() + " needs " + option.flag() + " " + option.label());
        }
        return texts(option).get(0);
    }

    public Optional<Path> path(Option option) {
        try {
            return has(option) ? Optional.of(Path.of(require(option))) : Optional.empty();
        } catch (InvalidPathException problem) {
            throw new KalmiaException(option.flag() + " needs a file name: " + problem.getMessage(), problem);
        }
    }

    /** Returns a whole number within these bounds, or refuses. */
    public OptionalLong whole(Option option, long min, long max) {
        if (!has(option)) {
            return OptionalLong.empty();
        }
        String text = require(option);
        String problem = option.flag() + " needs a whole number"
                + (min == Long.MIN_VALUE ? "" : " from " + min + (max == Long.MAX_VALUE ? " up" : " to " + max))
                + ", not '" + text + "'";
        long number;
        try {
            number = Long.parseLong(text.strip());
        } catch (NumberFormatException cause) {
            throw new KalmiaException(problem, cause);
        }
        if (number < min || number > max) {
            throw new KalmiaException(problem);
        }
        return OptionalLong.of(number);
    }
}

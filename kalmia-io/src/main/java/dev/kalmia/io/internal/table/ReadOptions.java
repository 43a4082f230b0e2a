package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.text.DateOrder;
import dev.kalmia.io.internal.text.NumberText;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a user says about a file that it does not say itself. Each method takes an option's text, and copies. */
public final class ReadOptions {
    public static final ReadOptions DEFAULT = new ReadOptions();

    static final long FIND_HEADER = -1;
    static final long NO_HEADER = 0;

    List<String> missing = List.of();

    @Nullable
    Delimiter delimiter;

    char decimal = NumberText.NO_MARK;

    @Nullable
    Charset encoding;

    long header = FIND_HEADER;

    @Nullable
    String sheet;

    boolean seeksCodes = true;

    /** Whether the file is one part of a longer run, whose other values are not known. */
    boolean isPart;

    /** The columns that the user has named, which may tell how the table is meant. */
    List<String> named = List.of();

    Consumer<String> remarks = remark -> {};
    private @Nullable DateOrder dateOrder;

    private ReadOptions() {}

    private ReadOptions copy() {
        ReadOptions copy = new ReadOptions();
        copy.missing = missing;
        copy.delimiter = delimiter;
        copy.decimal = decimal;
        copy.encoding = encoding;
        copy.header = header;
        copy.sheet = sheet;
        copy.seeksCodes = seeksCodes;
        copy.isPart = isPart;
        copy.named = named;
        copy.remarks = remarks;
        copy.dateOrder = dateOrder;
        return copy;
    }

    public ReadOptions withMissing(List<String> spellings) {
        ReadOptions copy = copy();
        copy.missing = List.copyOf(spellings);
        return copy;
    }

    public ReadOptions withMissingCodes(String mode) {
        ReadOptions copy = copy();
        copy.seeksCodes = switch (mode.toLowerCase(Locale.ROOT)) {
            case "auto", "on" -> true;
            case "off" -> false;
            default -> throw unknown("--missing-codes", mode, "auto or off");
        };
        return copy;
    }

    /** Says that the file is one part of a longer run, so that nothing is concluded from the range of its values. */
    public ReadOptions asPart() {
        ReadOptions copy = copy();
        copy.isPart = true;
        return copy;
    }

    public ReadOptions withNamed(List<String> columns) {
        ReadOptions copy = copy();
        copy.named = List.copyOf(columns);
        return copy;
    }

    boolean names(String column) {
        return named.stream().anyMatch(name -> name.strip().equalsIgnoreCase(column));
    }

    public ReadOptions withDelimiter(String name) {
        ReadOptions copy = copy();
        copy.delimiter = switch (name.toLowerCase(Locale.ROOT)) {
            case "comma", "," -> Delimiter.COMMA;
            case "semicolon", ";" -> Delimiter.SEMICOLON;
            case "tab", "\t", "\\t" -> Delimiter.TAB;
            case "bar", "pipe", "|" -> Delimiter.BAR;
            case "space", "spaces", " " -> Delimiter.SPACE;
            case "aligned" -> Delimiter.ALIGNED;
            case "none" -> Delimiter.NONE;
            default -> throw unknown("--delimiter", name, "comma, semicolon, tab, bar, space, aligned or none");
        };
        return copy;
    }

    public ReadOptions withDecimal(String name) {
        ReadOptions copy = copy();
        copy.decimal = switch (name.toLowerCase(Locale.ROOT)) {
            case "point", "dot", "." -> '.';
            case "comma", "," -> ',';
            default -> throw unknown("--decimal", name, "point or comma");
        };
        return copy;
    }

    public ReadOptions withDateOrder(String name) {
        ReadOptions copy = copy();
        copy.dateOrder = switch (name.toLowerCase(Locale.ROOT)) {
            case "dmy" -> DateOrder.DMY;
            case "mdy" -> DateOrder.MDY;
            case "ymd" -> DateOrder.YMD;
            default -> throw unknown("--date-order", name, "dmy, mdy or ymd");
        };
        return copy;
    }

    public ReadOptions withEncoding(String name) {
        ReadOptions copy = copy();
        try {
            copy.encoding = Charset.forName(name);
        } catch (IllegalArgumentException problem) {
            throw unknown("--encoding", name, "a name such as utf-8, utf-16le, windows-1251 or shift_jis");
        }
        return copy;
    }

    public ReadOptions withHeader(String line) {
        ReadOptions copy = copy();
        try {
            copy.header = line.equalsIgnoreCase("none") ? NO_HEADER : Integer.parseUnsignedInt(line) & 0xffff_ffffL;
        } catch (NumberFormatException problem) {
            throw unknown("--header", line, "the number of the line that names the columns, or none");
        }
        return copy;
    }

    public ReadOptions withSheet(@Nullable String name) {
        ReadOptions copy = copy();
        copy.sheet = name;
        return copy;
    }

    /** Sets who hears of each guess that a user might want to overrule. */
    public ReadOptions withRemarks(Consumer<String> listener) {
        ReadOptions copy = copy();
        copy.remarks = listener;
        return copy;
    }

    public Optional<DateOrder> dateOrder() {
        return Optional.ofNullable(dateOrder);
    }

    private static KalmiaException unknown(String option, String given, String choices) {
        return new KalmiaException(option + " " + Failures.quote(given) + " is not known; give " + choices);
    }
}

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
        copy.remarks = remarks;
        copy.dateOrder = dateOrder;
        return copy;
    }

    public ReadOptions withMissing(List<String> spellings) {
        ReadOptions copy = copy();
        copy.missing = List.copyOf(spellings);
        return copy;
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

    public ReadOptions withSheet(String name) {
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

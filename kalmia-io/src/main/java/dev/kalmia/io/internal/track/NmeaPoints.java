package dev.kalmia.io.internal.track;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The fixes of an NMEA 0183 log. The sentences of one instant make one point. */
public final class NmeaPoints implements Points {
    public static final List<String> COLUMNS =
            List.of("time", "lat", "lon", "ele", "hdop", "satellites", "speed_knots", "course");

    /** A sentence may follow a logger's own prefix, or binary messages. */
    private static final Pattern SENTENCE =
            Pattern.compile("\\$((?!P)[A-Z]{2}(?:GGA|RMC|GLL|GNS|ZDA),[^$*]*)(?:\\*(\\p{XDigit}{2}))?");

    private static final String ANY = "\\$(?:[A-Z]{2}(?:GGA|RMC|GLL|GNS|ZDA|GS[AVT]|VTG|TXT)|P[A-Z0-9]{3,6}),";
    private static final Pattern LOG = Pattern.compile("\\A\\s*+.*" + ANY + ".*\\*\\p{XDigit}{2}|(?m)^(NMEA,)?" + ANY);
    private static final long DAY = Duration.ofDays(1).toNanos();

    /** The standard allows 82 characters; binary messages may stand between two line ends. */
    private static final int LONGEST_LINE = 4096;

    private final InputStream text;
    private final String name;
    private final Deque<Sentence> waiting = new ArrayDeque<>();
    private final Map<String, String> cells = new HashMap<>();
    private final Set<String> types = new HashSet<>();

    /** The time of the latest point; its date is null in a log that has none. */
    private @Nullable LocalDate date;

    private long clock = -1;
    private boolean isOpen;
    private boolean hasChecksums;
    private boolean afterReturn;
    private long linesRead;
    private long line;
    private long damaged;
    private long firstDamaged;
    private long voids;

    /** Takes the time of the first point, as {@link #start} found it. */
    public NmeaPoints(InputStream text, String name, @Nullable LocalDate start) {
        this.text = new BufferedInputStream(text);
        this.name = name;
        date = start;
    }

    /** Tells whether a text starts as a log does, and not as a table with a column of sentences. */
    public static boolean isLog(String start) {
        return start.contains("$") && LOG.matcher(start).find();
    }

    /** Returns the date of a log's first point, which a later sentence may be the first to tell; or null. */
    public static @Nullable LocalDate start(InputStream text) throws IOException {
        NmeaPoints log = new NmeaPoints(text, "", null);
        long last = -1;
        long days = 0;
        for (Sentence sentence = log.read(); sentence != null; sentence = log.read()) {
            if (sentence.isFix() || (last >= 0 && sentence.date() != null)) {
                days += last < 0 ? 0 : midnights(last, sentence.nanoOfDay());
                last = sentence.nanoOfDay();
                if (sentence.date() != null) {
                    return sentence.date().minusDays(days);
                }
            }
        }
        return null;
    }

    /** A clock that falls by more than half a day has passed midnight. */
    private static int midnights(long before, long now) {
        return before - now > DAY / 2 ? 1 : 0;
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        for (Sentence sentence = read(); sentence != null; sentence = read()) {
            boolean sameInstant = sentence.nanoOfDay() == clock;
            if (isOpen && !sameInstant) {
                waiting.addFirst(sentence);
                break;
            }
            if (!sentence.isFix()) {
                voids += sentence.type().equals("ZDA") ? 0 : 1;
                date = sameInstant && date != null && sentence.date() != null ? sentence.date() : date;
                continue;
            }
            if (!sameInstant) {
                open(sentence.nanoOfDay());
            }
            date = date != null && sentence.date() != null ? sentence.date() : date;
            sentence.cells().forEach(cells::putIfAbsent);
            types.add(sentence.type());
            // These two say all there is, so a live stream need not wait for the next instant.
            if (isOpen && types.contains("GGA") && types.contains("RMC")) {
                break;
            }
        }
        return isOpen ? close() : null;
    }

    private void open(long now) {
        date = date == null || clock < 0 ? date : date.plusDays(midnights(clock, now));
        clock = now;
        line = linesRead;
        isOpen = true;
        cells.clear();
        types.clear();
    }

    private List<String> close() {
        isOpen = false;
        cells.put(
                "time",
                date == null
                        ? DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plusNanos(clock))
                        : date.atStartOfDay(ZoneOffset.UTC)
                                .plusNanos(clock)
                                .toInstant()
                                .toString());
        return COLUMNS.stream().map(column -> cells.getOrDefault(column, "")).toList();
    }

    private @Nullable Sentence read() throws IOException {
        while (waiting.isEmpty()) {
            String next = readLine();
            if (next == null) {
                return null;
            }
            for (Matcher found = SENTENCE.matcher(next); found.find(); ) {
                try {
                    check(found.group(1), found.group(2));
                    Sentence sentence = Sentence.parse(found.group(1).strip().split(",", -1));
                    if (sentence != null) {
                        waiting.add(sentence);
                    }
                } catch (IllegalArgumentException garbled) {
                    firstDamaged = damaged++ == 0 ? linesRead : firstDamaged;
                }
            }
        }
        return waiting.remove();
    }

    /** The checksum is the exclusive or of all between dollar and star. Where others have one, none means a cut. */
    private void check(String body, @Nullable String checksum) {
        int sum = 0;
        for (int i = 0; i < body.length(); i++) {
            sum ^= body.charAt(i);
        }
        if (checksum == null ? hasChecksums : Integer.parseInt(checksum, 16) != sum) {
            throw new IllegalArgumentException("the checksum is wrong");
        }
        hasChecksums |= checksum != null;
    }

    /** Keeps only the end of an overlong line, which is where a sentence would be. */
    private @Nullable String readLine() throws IOException {
        StringBuilder read = new StringBuilder();
        int next = text.read();
        next = afterReturn && next == '\n' ? text.read() : next;
        if (next < 0) {
            return null;
        }
        for (; next >= 0 && next != '\n' && next != '\r'; next = text.read()) {
            if (read.append((char) next).length() > LONGEST_LINE) {
                read.delete(0, LONGEST_LINE / 2);
            }
        }
        afterReturn = next == '\r';
        linesRead++;
        return read.toString();
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public void report(Consumer<String> remarks) {
        if (damaged > 0) {
            remarks.accept(name + ": " + Points.have(damaged, "sentence") + " a wrong checksum or a broken field, and "
                    + (damaged == 1 ? "is" : "are") + " left out; the first is on line " + firstDamaged);
        }
        if (voids > 0) {
            remarks.accept(name + ": " + Points.have(voids, "sentence") + " no valid fix, and "
                    + (voids == 1 ? "is" : "are") + " left out");
        }
    }
}

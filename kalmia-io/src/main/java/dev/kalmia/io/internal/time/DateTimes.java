package dev.kalmia.io.internal.time;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.table.Cells;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.text.DateFields;
import dev.kalmia.io.internal.text.DateOrder;
import dev.kalmia.io.internal.text.DateStyle;
import dev.kalmia.io.internal.text.DateText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Times that are dates or times of day. One with no zone is taken as UTC, whatever the machine's zone is. */
final class DateTimes extends TimeColumn {
    private static final int ANY_CENTURY = 1950;

    private final @Nullable TimeParts parts;
    private final int first;

    private final DateDigits digits;

    /** Whether the cells must be expanded before they read as dates, as 19580329.0 must and 19580329 need not. */
    private final boolean dressed;

    private final DateText text = new DateText();
    private final DateFields fields = new DateFields(text);
    private @Nullable DateSurvey survey;
    private DateOrder order;
    private boolean orderIsKnown;
    private int firstYear = ANY_CENTURY;
    private boolean centuryIsKnown;
    private @Nullable DateStyle style;
    private int styleOffset;

    private long firstLine;
    private boolean zoned;
    private boolean clockOnly;
    private long lastClock = -1;
    private long daysPassed;

    DateTimes(Table table, List<Integer> columns) {
        super(table, columns);
        first = columns.get(0);
        parts = columns.size() > 1 ? new TimeParts(table, columns) : null;
        List<String> sample = table.sample().texts(first);
        digits = parts == null ? DateDigits.of(table, first) : parts.digits();
        dressed = parts == null
                && !sample.isEmpty()
                && !digits.expand(sample.get(0)).equals(sample.get(0));
        if (digits == DateDigits.PADDED_MONTH || digits == DateDigits.BARE_MONTH) {
            table.remark(first, "numbers such as " + sample.get(0) + " are read as a year and a month");
        }
        boolean fixed = parts != null && parts.fixesOrder();
        order = fixed ? DateOrder.YMD : table.options().dateOrder().orElse(DateOrder.DMY);
        orderIsKnown = fixed || table.options().dateOrder().isPresent();
    }

    /** Cuts up the time of a cursor's current row. */
    boolean parse(Table row, DateText into) {
        if (dressed) {
            return into.parse(digits.expand(row.text(first)));
        }
        Cells cells = row.cells();
        return parts == null
                ? into.parse(cells.bytes(), cells.start(first), cells.end(first))
                : into.parse(parts.join(row));
    }

    @Override
    public Time read() {
        if (!parse(table, text)) {
            throw unreadable();
        }
        if (!orderIsKnown && fields.needsOrder()) {
            order = digits == DateDigits.SHORT_DAY ? survey().tightestOrder(typed()) : survey().order(typed());
            orderIsKnown = true;
        }
        if (!fields.resolve(order, firstYear)) {
            throw unreadable();
        }
        if (!centuryIsKnown && fields.shortYear() >= 0) {
            firstYear = survey().firstYear(order, typed(), fields.shortYear());
            centuryIsKnown = true;
            return read();
        }
        checkLikeFirstRow();
        styleOffset = text.offset();
        long local = clockOnly ? acrossMidnight(fields.localSeconds()) : fields.localSeconds();
        return new Time(local - text.offset(), fields.nanos() * Time.BILLION, text.offset());
    }

    private void checkLikeFirstRow() {
        if (firstLine == 0) {
            firstLine = table.line();
            zoned = text.hasZone();
            clockOnly = fields.isClockOnly();
        } else if (zoned != text.hasZone() || clockOnly != fields.isClockOnly()) {
            boolean has = clockOnly != fields.isClockOnly() ? clockOnly : !zoned;
            String what = clockOnly != fields.isClockOnly() ? "date" : "zone";
            throw table.mistake(
                    first,
                    typed() + (has ? " has a " : " has no ") + what + ", unlike line " + firstLine
                            + "; give all times a " + what + ", or none");
        }
    }

    /** A log with no dates passes midnight where its clock jumps by more than half a day, against its direction. */
    private long acrossMidnight(long clock) {
        long jump = lastClock < 0 ? 0 : clock - lastClock;
        if (Math.abs(jump) > Step.DAY / 2 && survey().clockDirection() * jump < 0) {
            daysPassed += survey().clockDirection();
        }
        lastClock = clock;
        return daysPassed * Step.DAY + clock;
    }

    private DateSurvey survey() {
        if (survey == null) {
            survey = new DateSurvey(this, first);
        }
        return survey;
    }

    private String typed() {
        List<String> cells = new ArrayList<>();
        for (int column : columns()) {
            cells.add(table.text(column));
        }
        return Failures.quote(String.join(" ", cells));
    }

    private KalmiaException unreadable() {
        for (int column : columns()) {
            if (table.isMissing(column)) {
                return missingTime(column);
            }
        }
        if (parse(table, text) && fields.needsOrder() && (parts == null || !parts.fixesOrder())) {
            return table.mistake(
                    first,
                    typed() + " is no date in the order " + order.name().toLowerCase(Locale.ROOT)
                            + "; correct it, or give the order with --date-order");
        }
        return table.mistake(
                first,
                typed() + " is not a time; write it as 2024-01-31 or 2024-01-31T13:45:00, or name another column with"
                        + " --time");
    }

    @Override
    public boolean isDate() {
        return true;
    }

    @Override
    boolean hasZone() {
        return zoned;
    }

    @Override
    public boolean isYears() {
        return false;
    }

    @Override
    double secondsPerUnit() {
        return 1;
    }

    @Override
    boolean mayBeNoisy() {
        return false;
    }

    @Override
    List<String> format(Time time) {
        if (parts != null) {
            return parts.format(time.onClock(styleOffset), order);
        }
        if (style == null) {
            List<String> dates = new ArrayList<>(table.sample().texts(first));
            dates.replaceAll(digits::expand);
            dates.removeIf(date -> !DateText.isDate(date));
            style = new DateStyle(dates.isEmpty() ? List.of("1970-01-01") : dates, order);
        }
        return List.of(digits.contract(style.format(time.onClock(time.offset), time.offset)));
    }
}

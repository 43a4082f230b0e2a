package dev.kalmia.io.internal.table;

import java.util.Locale;
import java.util.Set;

/** Knows a row of units from a row of names. */
final class Units {
    /** Words that are more often names (t, x, y, year, date, count) are left out. */
    private static final Set<String> WORDS = Set.of(("s sec secs seconds ms us ns min mn minutes h hr hrs hours d dy"
                    + " days mo yr years m mm cm km um nm ft in mi nmi meters metres meter metre feet inches g kg mg lb"
                    + " lbs l ml k c f degc degf degt deg degree degrees rad celsius kelvin pa hpa kpa mpa bar mbar mb"
                    + " dbar psi v mv kv volts a ma amps w kw mw wh kwh mwh j kj n hz khz rpm db dbm ppm ppb psu pct"
                    + " percent kn kt kts knots mph kph kmh cfs m2 m3 usd eur gbp utc gmt iso unit units none text"
                    + " string int float double number ts rn avg smp tot max std")
            .split(" "));

    private Units() {}

    /** Tells whether at least half of the cells that hold anything are units. */
    static boolean fill(Line line) {
        int units = 0;
        for (int i = 0; i < line.cells.length; i++) {
            String cell = line.cells[i];
            units += !cell.isEmpty() && (line.kinds[i] == Kind.MISSING || isUnit(cell)) ? 1 : 0;
        }
        return units > 0 && 2 * units >= line.nonEmpty();
    }

    private static boolean isUnit(String cell) {
        String text = cell.toLowerCase(Locale.ROOT);
        if ("([{%$\u00b0\u00b5\u03bc\u2030\u20ac\u00a3\u2103".indexOf(text.charAt(0)) >= 0
                || text.matches("\\d{1,3}[sdn]") // a width and a type, as the USGS writes
                || text.contains("yyyy")
                || text.contains("hh:mm")
                || text.startsWith("degrees_")) {
            return true;
        }
        // The first factor of m/s, m s-1 or 10^8 m3.
        int start = 0;
        while (start < text.length() && !Character.isLetter(text.charAt(start))) {
            start++;
        }
        int end = start;
        while (end < text.length() && Character.isLetter(text.charAt(end))) {
            end++;
        }
        boolean compound = end < text.length() && "/^ .*\u00b2\u00b3\u00b7".indexOf(text.charAt(end)) >= 0;
        return WORDS.contains(text.substring(start, compound ? end : text.length()));
    }
}

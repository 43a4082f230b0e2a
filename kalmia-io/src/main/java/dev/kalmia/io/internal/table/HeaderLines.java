package dev.kalmia.io.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes one name for each column from a header of several lines. */
final class HeaderLines {
    private HeaderLines() {}

    /** Tells whether a line has one text over all its values, as a ticker or a station's name is. */
    static boolean repeatsOneName(Line line) {
        return line.filled > 2 && new HashSet<>(line.texts().subList(1, line.filled)).size() == 1;
    }

    /** Returns a line's names. Those that it has twice are told apart by a neighbouring line, if that does it. */
    static List<String> names(Line header, List<Line> neighbours) {
        List<String> names = List.of(header.cells);
        Map<String, Integer> counts = new HashMap<>();
        header.texts().forEach(name -> counts.merge(name, 1, Integer::sum));
        counts.remove("");
        for (Line other : counts.size() == header.nonEmpty() ? List.<Line>of() : neighbours) {
            List<String> joined = new ArrayList<>(names);
            String group = "";
            for (int i = 0; i < Math.min(header.filled, other.cells.length); i++) {
                // A spreadsheet writes a merged cell once.
                group = other.cells[i].isEmpty() && other.number < header.number ? group : other.cells[i];
                if (counts.getOrDefault(names.get(i), 0) > 1) {
                    String name = names.get(i);
                    joined.set(i, (other.number < header.number ? group + " " + name : name + " " + group).strip());
                }
            }
            if (joined.stream().filter(name -> !name.isEmpty()).distinct().count() == header.nonEmpty()) {
                return joined;
            }
        }
        return names;
    }

    /** Tells whether a line names years or dates across, and is not a row that happens to hold some. */
    static boolean namesPeriods(Line line, Line next) {
        Periods periods = Periods.in(line.texts());
        if (periods == null || periods.dividesYears() || !line.hasValue()) {
            return false;
        }
        Periods below = Periods.in(next.texts());
        if (below != null && below.columns().equals(periods.columns())) {
            return false;
        }
        if (periods.unit().equals("date")) {
            return periods.columns().stream()
                    .noneMatch(column -> column < next.filled && next.kinds[column] == Kind.DATE);
        }
        List<String> years = periods.texts();
        Set<Integer> steps = new HashSet<>();
        for (int i = 1; i < years.size(); i++) {
            steps.add(Integer.parseInt(years.get(i)) - Integer.parseInt(years.get(i - 1)));
        }
        // With no label before them, a few years could be a row of counts.
        return years.size() > 5 || (steps.size() == 1 && !line.kinds[0].isValue());
    }
}

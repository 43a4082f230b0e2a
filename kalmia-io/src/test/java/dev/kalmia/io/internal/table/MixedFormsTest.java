package dev.kalmia.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.KalmiaException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Random small tables, each saved with several habits at once, must give back the numbers that went in. */
class MixedFormsTest {
    private final Random random = new Random(1);
    private final List<Double> expected = new ArrayList<>();

    @Test
    void readsAsTheCleanTwin() {
        List<String> faults = new ArrayList<>();
        for (int i = 0; i < 600; i++) {
            String text = table();
            try {
                if (!Tables.numbers(Tables.open(text), "depth").equals(expected)) {
                    faults.add("misread\n" + text);
                }
            } catch (KalmiaException refusal) {
                faults.add(refusal.getMessage() + "\n" + text);
            }
        }
        faults.sort((a, b) -> a.length() - b.length());
        assertThat(faults.subList(0, Math.min(faults.size(), 14)))
                .as("%d faults", faults.size())
                .isEmpty();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String table() {
        expected.clear();
        String separator = pick(",", ", ", ";", "\t", "|", " ", "   ");
        boolean spaces = separator.replace(" ", "").isEmpty();
        boolean decimalComma = random.nextInt(3) == 0;
        String time =
                pick("%d", "%d.5", "2024-01-%02d", "%02d.01.2024", "2024-01-01T10:%02d:00Z", "2024-01-01 10:%02d");
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3).subList(0, 2 + random.nextInt(3)));
        Collections.shuffle(order, random);
        boolean numbered = random.nextInt(4) == 0;
        boolean quoteAll = random.nextInt(5) == 0;
        String end = (!spaces && random.nextInt(5) == 0 ? separator : "") + pick("\n", "\r\n", "\r");

        List<String[]> rows = new ArrayList<>();
        rows.add(new String[] {"time", "depth", "site", pick("z", "wind speed", spaces ? "Temp" : "Temp, C", "2m_temp")
        });
        if (random.nextInt(4) == 0) {
            rows.add(new String[] {spaces ? "-" : pick("s", "UTC", ""), pick("m", "[m]", "cm"), spaces ? "-" : "", "m/s"
            });
        }
        int count = 1 + random.nextInt(random.nextBoolean() ? 4 : 28);
        for (int row = 1; row <= count; row++) {
            boolean missing = count > 1 && random.nextInt(6) == 0;
            BigDecimal value = BigDecimal.valueOf(random.nextInt(4000) - 500, random.nextInt(3));
            expected.add(missing ? Double.NaN : value.doubleValue());
            String typed = value.toPlainString().replace('.', decimalComma ? ',' : '.');
            rows.add(new String[] {
                String.format(Locale.ROOT, time, row),
                missing ? (spaces ? "NA" : pick("", "NA", "-")) : typed,
                numbered ? "007" : pick("A", "boat b", "x;y", "St. Ives", "#4"),
                Integer.toString(random.nextInt(400))
            });
        }
        StringBuilder text = new StringBuilder(pick(
                "",
                "",
                "",
                "Survey\n",
                "Survey of depths, 2024\n\n",
                "# made by a logger\n# rate: 10; gain, 2\n",
                "Station" + separator + "Dover\nExported" + separator + "2024-02-01\n\n",
                "Two words\n"));
        for (String[] row : rows) {
            List<String> cells = new ArrayList<>();
            for (int column : order) {
                String cell = row[column];
                boolean clashes = cell.contains(separator.equals(", ") ? "," : separator);
                cells.add(quoteAll || clashes ? '"' + cell + '"' : cell);
            }
            text.append(String.join(separator, cells)).append(end);
        }
        return text.toString();
    }
}

package dev.kalmia.io.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kalmia.io.internal.output.Decimals;
import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.table.Tables;
import dev.kalmia.io.internal.text.DegreeText;
import dev.kalmia.io.internal.text.Quantity;
import java.util.List;

/** A column of numbers. The fast path, the general path, the JDK and the writer must all agree. */
final class NumbersTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        return Target.utf8(
                "1.5\n-2e-3\n0.30000000000000004\nNA",
                "1.234,5\n\u22121 234",
                "1'234.5\n+.5D+3",
                "12,34,567",
                "$1,234.5\n($2)\n<1",
                "5.0e-1 %\nNA");
    }

    @Override
    public void parse(byte[] input) {
        String text = "y\n0\n" + new String(input, UTF_8);
        try (Table table = Tables.open(
                text,
                ReadOptions.DEFAULT.withDelimiter("semicolon").withHeader("1").withMissingCodes("off"))) {
            while (table.next()) {
                double value = table.number(0);
                if (Double.isNaN(value) != table.isMissing(0)) {
                    throw new AssertionError("a silent NaN");
                }
                DegreeText.of(table.text(0));
                if (!Double.isNaN(value)
                        && Quantity.of(table.text(0)) == null
                        && (Double.compare(value, Double.parseDouble(table.plainNumber(0))) != 0
                                || Double.compare(value, Double.parseDouble(Decimals.toString(value))) != 0)) {
                    throw new AssertionError(table.text(0) + " was read as " + value);
                }
            }
        }
    }
}

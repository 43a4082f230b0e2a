package dev.kalmia.cli.internal.plan;

import dev.kalmia.io.internal.output.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people to read, in remarks and comments. */
public final class Brief {
    private static final MathContext DIGITS = new MathContext(6);

    private Brief() {}

    public static String of(double value) {
        return Double.isFinite(value)
                ? Decimals.toString(new BigDecimal(value).round(DIGITS).doubleValue())
                : Double.toString(value);
    }
}

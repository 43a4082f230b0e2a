package dev.kalmia.cli.internal.job;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.formula.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The groups of columns that {@code --with} adds. */
public enum Extra {
    PREDICTED,
    INNOVATIONS,
    GAIN,
    PREDICTOR_GAIN,
    COVARIANCE;

    private static final List<String> NAMES =
            List.of("predicted", "innovations", "gain", "predictor-gain", "covariance");

    public static Set<Extra> parse(List<String> lists) {
        Set<Extra> extras = new HashSet<>();
        for (String list : lists) {
            for (String word : list.split(",", -1)) {
                int index = NAMES.indexOf(word.strip().replace('_', '-'));
                if (index < 0) {
                    throw new KalmiaException("--with has no '" + word + "'; the nearest is "
                            + Spelling.nearest(word, NAMES) + ", among " + String.join(", ", NAMES));
                }
                extras.add(values()[index]);
            }
        }
        return Set.copyOf(extras);
    }
}

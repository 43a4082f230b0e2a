package dev.kalmia.internal.fit;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes a large offset out of data whose model has a diffuse level to absorb it. The likelihood is the same, but keeps
 * the digits that derivatives need.
 */
final class Centring {
    private Centring() {}

    static List<Series> of(ParameterRoles roles, List<Series> data) {
        if (!roles.linear) {
            return data;
        }
        boolean[] absorbed = absorbed(roles);
        List<Series> centred = new ArrayList<>();
        for (Series series : data) {
            double[][] columns = Slices.observations(series, 0, series.rowCount());
            boolean moved = false;
            for (int j = 0; j < columns.length; j++) {
                moved |= absorbed[j] && centre(columns[j]);
            }
            centred.add(moved ? Slices.withObservations(series, 0, columns) : series);
        }
        return centred;
    }

    /** Subtracts the first value if all are within a factor of two of it, since the subtraction is then exact. */
    private static boolean centre(double[] column) {
        double first = Double.NaN;
        for (double value : column) {
            first = Double.isNaN(first) ? value : first;
            if (value / first < 0.5 || value / first > 2) {
                return false;
            }
        }
        for (int row = 0; row < column.length; row++) {
            column[row] -= first;
        }
        return true;
    }

    /** Marks each observation that alone sees a diffuse state which stays as it is and drives no other. */
    private static boolean[] absorbed(ParameterRoles roles) {
        Model model = roles.model;
        boolean[] absorbed = new boolean[model.observationCount()];
        double[][] motion = model.matrix(Entries.motion(model));
        double[][] observation = model.matrix(Coefficient.OBSERVATION);
        double[][] prior = model.prior().covariance();
        for (int state = 0; state < motion.length; state++) {
            boolean level = model.prior().kind() == Prior.Kind.DIFFUSE
                    || (prior.length > 0 && prior[state][state] == Double.POSITIVE_INFINITY);
            for (int i = 0; i < motion.length; i++) {
                level &= motion[i][state] == (i == state && !model.isContinuous() ? 1 : 0);
            }
            int seers = 0;
            int seer = 0;
            for (int j = 0; j < absorbed.length; j++) {
                seers += observation[j][state] == 0 ? 0 : 1;
                seer = observation[j][state] == 0 ? seer : j;
            }
            absorbed[seer] |= level && seers == 1 && roles.hasFixedEffect(state);
        }
        return absorbed;
    }
}

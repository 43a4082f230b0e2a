package dev.kalmia.internal.engine;

import static dev.kalmia.internal.kernel.Pattern.FREE;

import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.kernel.Pattern;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.VaryingEntry;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The pattern of the coefficients that a model hands to its kernel, after discretising and decorrelating. */
public final class Structure {
    final Pattern pattern;

    private Structure(Pattern pattern) {
        this.pattern = pattern;
    }

    public static Structure of(Model model) {
        Layout layout = new Layout(model.stateCount());
        byte[] sensors = sensorKinds(model, layout);
        byte[] motion = model.isContinuous() ? continuousKinds(model, layout) : discreteKinds(model, layout);
        if (model.uses(Coefficient.CROSS_COVARIANCE)) {
            addCrossCovariance(model, layout, motion, sensors);
        }
        return new Structure(new Pattern(layout, motion, sensors, priorLinks(model.prior())));
    }

    /** Returns the structure that serves this one's models and another's. */
    public Structure union(Structure other) {
        return new Structure(pattern.union(other.pattern));
    }

    public Pattern pattern() {
        return pattern;
    }

    static byte[][] kinds(Model model, Coefficient coefficient) {
        double[][] matrix = model.matrix(coefficient);
        byte[][] kinds = new byte[matrix.length][matrix[0].length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix[i].length; j++) {
                kinds[i][j] = Pattern.kindOf(matrix[i][j]);
            }
        }
        for (VaryingEntry entry : model.varyingEntries()) {
            if (entry.coefficient() == coefficient) {
                kinds[entry.row()][entry.column()] = FREE;
            }
        }
        return kinds;
    }

    private static byte free(boolean used) {
        return used ? FREE : 0;
    }

    private static boolean any(byte[] kinds) {
        for (byte kind : kinds) {
            if (kind != 0) {
                return true;
            }
        }
        return false;
    }

    private static byte[] discreteKinds(Model model, Layout layout) {
        byte[][] a = kinds(model, Coefficient.TRANSITION);
        byte[][] q = kinds(model, Coefficient.PROCESS_COVARIANCE);
        byte[][] b = kinds(model, Coefficient.INPUT_GAIN);
        byte[] motion = new byte[layout.motionSize()];
        for (int i = 0; i < a.length; i++) {
            System.arraycopy(a[i], 0, motion, layout.transition(i, 0), a.length);
            for (int j = 0; j <= i; j++) {
                motion[layout.processNoise(i, j)] = free(q[i][j] != 0);
            }
            motion[layout.offset(i)] = free(any(b[i]));
        }
        return motion;
    }

    /** Over an interval, each state feels every state that the drift leads from by any path. */
    private static byte[] continuousKinds(Model model, Layout layout) {
        int n = layout.n();
        byte[][] reach = closure(kinds(model, Coefficient.DRIFT));
        byte[][] w = kinds(model, Coefficient.DIFFUSION);
        byte[][] b = kinds(model, Coefficient.INPUT_GAIN);
        for (int i = 0; i < n; i++) {
            reach[i][i] = reach[i][i] == 0 ? 1 : FREE;
        }
        byte[] motion = new byte[layout.motionSize()];
        for (int i = 0; i < n; i++) {
            System.arraycopy(reach[i], 0, motion, layout.transition(i, 0), n);
            byte[] shaken = new byte[n];
            for (int k = 0; k < n; k++) {
                if (reach[i][k] != 0) {
                    merge(w[k], shaken);
                    motion[layout.offset(i)] |= free(any(b[k]));
                }
            }
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k < n; k++) {
                    motion[layout.processNoise(i, j)] |= free(shaken[k] != 0 && reach[j][k] != 0);
                }
            }
        }
        return motion;
    }

    private static void merge(byte[] from, byte[] into) {
        for (int j = 0; j < into.length; j++) {
            into[j] = free(from[j] != 0 || into[j] != 0);
        }
    }

    private static byte[][] closure(byte[][] links) {
        for (int k = 0; k < links.length; k++) {
            for (byte[] row : links) {
                if (row[k] != 0) {
                    merge(links[k], row);
                }
            }
        }
        return links;
    }

    /** Decorrelating R mixes into each sensor the earlier ones whose noise is tied to its own. */
    private static byte[] sensorKinds(Model model, Layout layout) {
        byte[][] c = kinds(model, Coefficient.OBSERVATION);
        byte[][] tied = closure(kinds(model, Coefficient.OBSERVATION_COVARIANCE));
        byte[] sensors = new byte[layout.row(c.length)];
        for (int s = 0; s < c.length; s++) {
            for (int earlier = 0; earlier < s; earlier++) {
                if (tied[s][earlier] != 0) {
                    merge(c[earlier], c[s]);
                }
            }
            System.arraycopy(c[s], 0, sensors, layout.row(s), layout.n());
            sensors[layout.noise(s)] = free(tied[s][s] != 0);
            sensors[layout.limit(s)] = FREE;
        }
        return sensors;
    }

    /** The step after a row uses A − S R⁺ C and Q − S R⁺ S'. */
    private static void addCrossCovariance(Model model, Layout layout, byte[] motion, byte[] sensors) {
        byte[][] cross = kinds(model, Coefficient.CROSS_COVARIANCE);
        for (int i = 0; i < cross.length; i++) {
            if (!any(cross[i])) {
                continue;
            }
            motion[layout.offset(i)] = FREE;
            for (int j = 0; j < cross.length; j++) {
                motion[layout.processNoise(i, j)] |= free(any(cross[j]));
                for (int s = 0; s < model.observationCount(); s++) {
                    if (sensors[layout.row(s) + j] != 0) {
                        motion[layout.transition(i, j)] = FREE;
                    }
                }
            }
        }
    }

    private static int[] priorLinks(Prior prior) {
        double[][] covariance = prior.covariance();
        int[] links = new int[covariance.length * covariance.length];
        int count = 0;
        for (int i = 0; i < covariance.length; i++) {
            for (int j = 0; j < i; j++) {
                if (covariance[i][j] != 0) {
                    links[count++] = i;
                    links[count++] = j;
                }
            }
        }
        return Arrays.copyOf(links, count);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Structure that && pattern.equals(that.pattern);
    }

    @Override
    public int hashCode() {
        return pattern.hashCode();
    }
}

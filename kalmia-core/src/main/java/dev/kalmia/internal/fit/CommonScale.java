package dev.kalmia.internal.fit;

import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Series;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the parameters that follow the data's size, in a family that is the same in any unit. */
public final class CommonScale {
    private CommonScale() {}

    /** Returns none if the family states a size of its own: a fixed noise, a mean, or an angle. */
    public static Set<String> variances(ParametricModel family, List<Series> data) {
        ParameterRoles roles = new ParameterRoles(family, data);
        boolean isFree = roles.scalable
                && !Entries.of(roles.model).hasMeans()
                && roles.model.angleNames().isEmpty();
        Set<String> names = new LinkedHashSet<>();
        for (int i = 0; i < roles.kinds.length && isFree; i++) {
            if (roles.isNoise(i)) {
                names.add(roles.parameters.get(i).name());
            }
        }
        return names;
    }
}

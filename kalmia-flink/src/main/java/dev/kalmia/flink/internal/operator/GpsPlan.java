package dev.kalmia.flink.internal.operator;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Recipe;
import dev.kalmia.flink.KeyPosition;
import dev.kalmia.flink.internal.types.RecordType;
import dev.kalmia.internal.track.GpsFilter;
import dev.kalmia.internal.track.KeyStepper;
import dev.kalmia.internal.track.PlaneModel;
import dev.kalmia.internal.track.Position;
import dev.kalmia.track.Fix;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.time.Instant;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/** The filter of positions on the Earth, whose recipe travels as its name and its numbers. */
public record GpsPlan(String recipe, Map<String, Double> parameters, Gate gate) implements Plan<KeyPosition> {
    private static final double MILLIS_PER_SECOND = 1000;

    public static GpsPlan of(Recipe recipe) {
        PlaneModel.requireSuitable(recipe);
        return new GpsPlan(recipe.toString(), Map.copyOf(recipe.fixedValues()), GpsFilter.USUAL_GATE);
    }

    @Override
    public Running<KeyPosition> start() {
        Recipe given = Recipe.parse(recipe);
        for (Map.Entry<String, Double> parameter : parameters.entrySet()) {
            given = given.with(parameter.getKey(), parameter.getValue());
        }
        GpsFilter filter = new GpsFilter(new PlaneModel(given), gate);
        return new Filter(filter, filter.stepper(MILLIS_PER_SECOND));
    }

    private record Filter(GpsFilter filter, KeyStepper stepper) implements Running<KeyPosition> {
        @Override
        public @Nullable String check(double[] values, double[] inputs) {
            if (values.length != 2 || inputs.length != 1) {
                return "it has " + values.length + " values and " + inputs.length
                        + " inputs; give a latitude and a longitude, and as the one input an accuracy or NaN";
            }
            try {
                // NaN is an absent value, so a number that Fix takes stands in for it.
                Fix.of(Instant.EPOCH, or(values[0], 0), or(values[1], 0)).withAccuracy(or(inputs[0], 1));
                return null;
            } catch (KalmiaException outOfRange) {
                return outOfRange.getMessage();
            }
        }

        private static double or(double value, double otherwise) {
            return Double.isNaN(value) ? otherwise : value;
        }

        @Override
        public KeyPosition estimate(Reading reading, Verdict verdict) {
            Position at = filter.motion();
            return new KeyPosition(
                    reading, verdict, at.latitude(), at.longitude(), at.positionSd(), at.speed(), at.course());
        }
    }

    @Override
    public String layout() {
        return "latitude and longitude under the recipe " + recipe;
    }

    @Override
    public int valueCount() {
        return 2;
    }

    @Override
    public int inputCount() {
        return 1;
    }

    @Override
    public double[] inputsIfNoneAreGiven() {
        return new double[] {Double.NaN};
    }

    @Override
    public TypeInformation<KeyPosition> estimateType() {
        return new RecordType<>(KeyPosition.class);
    }

    @Override
    public GpsPlan withGate(Gate other) {
        return new GpsPlan(recipe, parameters, other);
    }

    @Override
    public GpsPlan withMillisPerUnit(double millis) {
        if (millis != MILLIS_PER_SECOND) {
            throw new KalmiaException("positions are always filtered in seconds; leave out withTimeUnit");
        }
        return this;
    }
}

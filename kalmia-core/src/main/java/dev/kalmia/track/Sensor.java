package dev.kalmia.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Model;
import java.util.Arrays;
import java.util.List;

/** One source of readings, which reports some of a model's observations at its own rate. Immutable. */
public final class Sensor {
    private final List<String> names;
    private final int[] places;
    private final int width;

    private Sensor(List<String> names, int[] places, int width) {
        this.names = names;
        this.places = places;
        this.width = width;
    }

    /** Returns the sensor that reports these observations of a model, in this order. */
    public static Sensor of(Model model, String... observations) {
        List<String> names = List.of(observations);
        int[] places = new int[names.size()];
        for (int i = 0; i < places.length; i++) {
            String name = names.get(i);
            places[i] = model.observationNames().indexOf(name);
            if (places[i] < 0) {
                throw new KalmiaException(
                        "the model has no observation '" + name + "'; it has " + model.observationNames());
            }
            if (names.indexOf(name) < i) {
                throw new KalmiaException("the sensor lists '" + name + "' twice; list it once");
            }
        }
        return new Sensor(names, places, model.observationCount());
    }

    /** Returns a reading of this sensor's values, in which the model's other observations are absent. */
    public Reading reading(String key, long time, double... values) {
        if (values.length != places.length) {
            throw new KalmiaException(
                    "the sensor reports " + names + ", but was given " + values.length + " values; give one for each");
        }
        double[] row = new double[width];
        Arrays.fill(row, Double.NaN);
        for (int i = 0; i < places.length; i++) {
            row[places[i]] = values[i];
        }
        return Reading.of(key, time, row);
    }
}

package dev.kalmia.flink;

import dev.kalmia.filter.Estimate;
import dev.kalmia.fit.Recipe;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.track.Fix;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Gps;
import dev.kalmia.track.GpsEstimate;
import dev.kalmia.track.GpsTracker;
import dev.kalmia.track.Outcome;
import dev.kalmia.track.Tracker;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;

/** Simulated fleets, and what the library makes of them. The committed savepoint was taken from these very numbers. */
final class Fleets {
    static final long MAX_DELAY = 5000;
    static final Gate GATE = Gate.at(0.999);
    static final Recipe TRACK = Recipe.track()
            .with("velocity_time", 100)
            .with("acceleration_density", 0.1)
            .with("position_density", 0.01)
            .with("observation_variance", 25);

    private static final long START = 1_700_000_000_000L;

    private Fleets() {}

    /** Returns a position and a velocity with a diffuse start, in seconds. Each reading brings its own variance. */
    static Model model(double diffusion) {
        return Model.builder()
                .states("position", "velocity")
                .observations("range", "rate")
                .drift(new double[][] {{0, 1}, {0, 0}})
                .diffusion(new double[][] {{0, 0}, {0, diffusion}})
                .observation(new double[][] {{1, 0}, {0, 1}})
                .observationCovariance(new double[][] {{1, 0}, {0, 0.25}})
                .varying(Coefficient.OBSERVATION_COVARIANCE, 0, 0, "variance")
                .prior(Prior.diffuse())
                .build();
    }

    static KeyedFilter<KeyEstimate> filter(Model model) {
        return KeyedFilter.of(model).withTimeUnit(Duration.ofSeconds(1)).withGate(GATE);
    }

    /** Returns readings in their order of arrival, with ties, absent values, wild values and real jumps. */
    static List<Event> shuffled(int keys, int readings) {
        Random random = new Random(keys);
        TreeMap<Double, Event> byArrival = new TreeMap<>();
        for (int key = 0; key < keys; key++) {
            long time = START + 500L * random.nextInt(readings);
            double speed = random.nextGaussian();
            for (int row = 0; row < readings; row++) {
                time += 500L * random.nextInt(4);
                double variance = 1 + random.nextInt(4);
                double range = speed * (double) (time - START) / 1000 + Math.sqrt(variance) * random.nextGaussian();
                range += (random.nextInt(20) == 0 ? 300 : 0) + (key % 5 == 0 && 2 * row > readings ? 1000 : 0);
                double rate = random.nextInt(3) == 0 ? speed + 0.5 * random.nextGaussian() : Double.NaN;
                Event event = Event.of("key " + key, time, range, rate).withInputs(variance);
                byArrival.put((double) (time - START) + (double) MAX_DELAY * random.nextDouble(), event);
            }
        }
        return List.copyOf(byArrival.values());
    }

    /** Turns a reading into a fix near the date line, where a wild value is 3 km off. */
    static Event asFix(Event event) {
        double degrees = event.values()[0] / 11_000;
        return Event.of(event.key(), event.time(), -17 + degrees, Math.IEEEremainder(179.999 + degrees, 360))
                .withInputs(Double.isNaN(event.values()[1]) ? Double.NaN : 10 * event.inputs()[0]);
    }

    static List<Event> sorted(List<Event> events) {
        return events.stream().sorted(Comparator.comparingLong(Event::time)).toList();
    }

    static List<KeyEstimate> byLibrary(Model model, List<Event> events) {
        return byLibrary(Tracker.builder(model).ticksPerUnit(1000).gate(GATE).build(), events);
    }

    static List<KeyEstimate> byLibrary(Tracker tracker, List<Event> events) {
        List<KeyEstimate> estimates = new ArrayList<>();
        for (Event event : sorted(events)) {
            Outcome outcome = tracker.offer(event.reading()).get(0);
            estimates.add(new KeyEstimate(outcome.reading(), outcome.verdict(), outcome.state(), outcome.signal()));
        }
        return estimates;
    }

    static List<KeyPosition> positionsByLibrary(List<Event> fixes) {
        GpsTracker tracker = Gps.of(TRACK).tracker();
        List<KeyPosition> positions = new ArrayList<>();
        for (Event event : sorted(fixes)) {
            Fix fix = Fix.of(Instant.ofEpochMilli(event.time()), event.values()[0], event.values()[1]);
            double accuracy = event.inputs()[0];
            GpsEstimate at = tracker.offer(event.key(), Double.isNaN(accuracy) ? fix : fix.withAccuracy(accuracy))
                    .get(0)
                    .estimate();
            positions.add(new KeyPosition(
                    event.reading(),
                    at.verdict(),
                    at.latitude(),
                    at.longitude(),
                    at.positionStandardDeviation(),
                    at.hasVelocity() ? at.speed() : Double.NaN,
                    at.hasVelocity() ? at.course() : Double.NaN));
        }
        return positions;
    }

    /** Returns each key's estimates in their order, as text that shows every bit. */
    static Map<String, List<String>> exactly(List<KeyEstimate> estimates) {
        return byKey(estimates, estimate -> estimate.reading().key(), Fleets::line);
    }

    static <T, V> Map<String, List<V>> byKey(List<T> items, Function<T, String> key, Function<T, V> value) {
        Map<String, List<V>> groups = new TreeMap<>();
        for (T item : items) {
            groups.computeIfAbsent(key.apply(item), name -> new ArrayList<>()).add(value.apply(item));
        }
        return groups;
    }

    static String line(KeyEstimate estimate) {
        return estimate.reading() + " " + estimate.verdict() + " " + Arrays.toString(numbers(estimate.state()))
                + Arrays.toString(numbers(estimate.signal()));
    }

    /** Returns the means and covariances of what is determined. */
    static double[] numbers(Estimate estimate) {
        List<Double> numbers = new ArrayList<>();
        for (int i = 0; i < estimate.size(); i++) {
            numbers.add(estimate.isDetermined(i) ? estimate.mean(i) : Double.NaN);
            for (int j = 0; j <= i; j++) {
                numbers.add(
                        estimate.isDetermined(i) && estimate.isDetermined(j) ? estimate.covariance(i, j) : Double.NaN);
            }
        }
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }

    static <T> List<T> joined(List<T> first, List<T> second) {
        List<T> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }
}

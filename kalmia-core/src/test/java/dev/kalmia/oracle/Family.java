package dev.kalmia.oracle;

import dev.kalmia.oracle.RandomModel.Trait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The kinds of seeded random problem. {@code -Dkalmia.effort=50} tries fifty times as many of each, and
 * {@code -Dkalmia.seed=N} starts from another seed. {@code -Dkalmia.family=REGEX} leaves the others one problem each.
 */
public enum Family {
    ORDINARY(24, 1e-9, random -> RandomModel.draw(random)),
    DIFFUSE(24, 1e-8, random -> RandomModel.draw(random, Trait.DIFFUSE)),
    SINGULAR(24, 1e-7, random -> RandomModel.draw(random, Trait.SINGULAR)),
    SINGULAR_DIFFUSE(24, 1e-7, random -> RandomModel.draw(random, Trait.SINGULAR, Trait.DIFFUSE)),
    CONTINUOUS(6, 1e-9, random -> RandomModel.draw(random, Trait.CONTINUOUS)),
    CONTINUOUS_DIFFUSE(4, 1e-8, random -> RandomModel.draw(random, Trait.CONTINUOUS, Trait.DIFFUSE)),
    LARGE(2, 1e-9, random -> RandomModel.draw(random, Trait.LARGE)),
    VAGUE(8, 1e-5, random -> RandomModel.draw(random, Trait.VAGUE)),
    PRECISE(8, 1e-5, random -> RandomModel.draw(random, Trait.PRECISE)),
    VAGUE_AND_SINGULAR(8, 1e-5, random -> RandomModel.draw(random, Trait.VAGUE, Trait.SINGULAR)),
    HUGE_PRIOR(4, 1e-5, HardModels::hugePrior),
    PRECISE_SENSOR(3, 1e-5, HardModels::preciseSensor),
    PARALLEL_SENSORS(4, 1e-5, HardModels::parallelSensors),
    GROWTH_ACROSS_A_GAP(3, 1e-5, HardModels::growthAcrossAGap),
    COLLINEAR_REGRESSION(3, 1e-7, HardModels::collinearRegression),
    SLOW_HARMONICS(1, 1e-5, HardModels::slowHarmonics);

    private static final int EFFORT = Integer.getInteger("kalmia.effort", 1);
    private static final String FAVOURED = System.getProperty("kalmia.family", ".*");
    private static final long FIRST_SEED = Long.getLong("kalmia.seed", 0);

    /** The truth costs more than any test of it, so the tests share it. */
    private static final Map<String, Problem> SOLVED = new ConcurrentHashMap<>();

    private final int count;
    private final double tolerance;

    @SuppressWarnings("ImmutableEnumChecker") // the functions hold no state
    private final Function<Random, Design> designs;

    Family(int count, double tolerance, Function<Random, Design> designs) {
        this.count = count;
        this.tolerance = tolerance;
        this.designs = designs;
    }

    /** Tells whether sensors may be noiseless. */
    public boolean isSingular() {
        return this == SINGULAR || this == SINGULAR_DIFFUSE || this == VAGUE_AND_SINGULAR;
    }

    /** Checks a property on each problem, and reports the smallest that breaks it. */
    public void forEach(Consumer<Problem> property) {
        forEach(problem -> true, property);
    }

    /** Checks a property on each problem that it applies to. There must be one. */
    public void forEach(Predicate<Problem> applies, Consumer<Problem> property) {
        record Failure(Problem problem, Throwable cause) {}
        List<Failure> failures = new ArrayList<>();
        int tried = 0;
        int wanted = name().matches(FAVOURED) ? count * EFFORT : 1;
        for (int i = 0; i < wanted || (tried == 0 && i < 100); i++) {
            Problem problem = problem(FIRST_SEED + i);
            if (applies.test(problem)) {
                tried++;
                try {
                    property.accept(problem);
                } catch (AssertionError | RuntimeException e) {
                    failures.add(new Failure(problem, e));
                }
            }
        }
        if (tried == 0) {
            throw new AssertionError("the property applies to no problem of " + this);
        }
        if (!failures.isEmpty()) {
            failures.sort(Comparator.comparingInt(failure -> failure.problem().size()));
            StringBuilder report = new StringBuilder(this + ": " + failures.size() + " of " + tried + " fail");
            failures.stream()
                    .limit(8)
                    .forEach(f -> report.append("\n  seed " + f.problem().seed() + ": " + f.cause()));
            throw new AssertionError(
                    report + "\nThe smallest is " + failures.get(0).problem(),
                    failures.get(0).cause());
        }
    }

    /** Returns the problem with a seed. */
    public Problem problem(long seed) {
        return SOLVED.computeIfAbsent(name() + seed, key -> {
            Random random = scrambled(seed * 1_000_003 + name().hashCode());
            Design design = designs.apply(random);
            return Problem.draw(seed, design.model(), design.pattern(), new Tolerance(tolerance), random);
        });
    }

    /** Random's first draws from neighbouring seeds are alike. */
    static Random scrambled(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }
}

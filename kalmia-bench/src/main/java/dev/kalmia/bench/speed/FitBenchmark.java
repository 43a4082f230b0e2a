package dev.kalmia.bench.speed;

import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Fitter;
import dev.kalmia.fit.Recipe;
import dev.kalmia.model.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A maximum-likelihood fit with its standard errors. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields
public class FitBenchmark {
    @Param("trend+seasonal:52.18:3")
    public String recipe;

    /** A CSV file whose last column is the series. */
    @Param("examples/co2.csv")
    public String file;

    private Series series;

    /** Reads the last column of a plain CSV file with a header. An empty cell is missing. */
    public static double[] lastColumn(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.substring(line.lastIndexOf(',') + 1))
                .mapToDouble(cell -> cell.isBlank() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    @Setup
    public void prepare() throws IOException {
        series = Series.of(lastColumn(Path.of(file)));
    }

    @Benchmark
    public OptionalDouble fit() {
        Fit fit = Fitter.standard().fit(Recipe.parse(recipe), series);
        return fit.standardError(fit.parameters().keySet().iterator().next());
    }
}

package dev.kalmia.io.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kalmia.fit.Recipe;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** What --model takes in place of a file. */
final class RecipeTarget implements Target {
    /** A model of hundreds of states is sound, but would leave the fuzzer a few runs a second. */
    static final Pattern LARGE = Pattern.compile("(?<![\\d.])\\d{3}(?!\\d)|\\d,\\s*[2-9]\\d");

    @Override
    public List<byte[]> seeds() {
        return Target.utf8(
                "trend+seasonal:12",
                "level + seasonal:52.18:3+regression:price",
                "arima:1,1,1:0,1,1,4",
                "constant",
                "velocity",
                "acceleration",
                "track");
    }

    @Override
    public void parse(byte[] input) {
        String text = new String(input, UTF_8);
        Recipe recipe = Recipe.parse(text);
        if (!Recipe.parse(recipe.toString()).toString().equals(recipe.toString())) {
            throw new AssertionError("the recipe does not read back");
        }
        if (!LARGE.matcher(text).find()) {
            double[] values = new double[recipe.parameters().size()];
            Arrays.setAll(values, i -> Math.max(0.01, recipe.parameters().get(i).min()));
            recipe.at(values);
        }
    }
}

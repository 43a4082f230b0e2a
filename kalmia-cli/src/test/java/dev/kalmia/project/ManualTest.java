package dev.kalmia.project;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the README and the docs, each page in a folder of its own. A block marked {@code file=NAME} is written there.
 * Then the {@code sh} blocks run in order, and the {@code java} blocks as one main method. Other blocks do not run.
 */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```([^\\n]*)\\n(.*?)^ *```");

    /** These fetch or build the project, which is what is running this test. */
    private static final Pattern BUILDING =
            Pattern.compile("(?m)^(mvn |git clone|cd kalmia|kalmia-bench/run|\\.ci/).*$");

    static List<String> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Checkout.ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(Checkout.ROOT.resolve("README.md")).filter(Files::exists), docs.sorted())
                    .map(page -> Checkout.ROOT.relativize(page).toString())
                    .filter(page -> page.endsWith(".md"))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    @DisabledOnOs(OS.WINDOWS)
    void itsCommandsAndSnippetsRun(String page, @TempDir Path folder) throws Exception {
        List<MatchResult> blocks = BLOCK.matcher(Files.readString(Checkout.ROOT.resolve(page)))
                .results()
                .toList();
        Checkout checkout = new Checkout(folder);
        for (MatchResult block : blocks) {
            int name = block.group(1).indexOf("file=");
            if (name >= 0) {
                checkout.write(block.group(1).substring(name + "file=".length()), block.group(2));
            }
        }
        checkout.bash(BUILDING.matcher(joined(blocks, "sh")).replaceAll(""));
        String snippets = joined(blocks, "java");
        if (!snippets.isEmpty()) {
            checkout.write("Page.java", program(snippets));
            checkout.java("Page.java");
        }
    }

    private static String joined(List<MatchResult> blocks, String language) {
        return blocks.stream()
                .filter(block -> block.group(1).equals(language))
                .map(block -> block.group(2))
                .collect(Collectors.joining());
    }

    private static String program(String snippets) {
        Stream<String> packages = Stream.concat(
                Stream.of("java.util", "java.time", "java.nio.file"),
                ArchitectureTest.CLASSES.stream()
                        .map(JavaClass::getPackageName)
                        .filter(name -> !name.contains(".internal"))
                        .distinct());
        String imports = Stream.concat(
                        packages.map(name -> "import " + name + ".*;"),
                        snippets.lines().filter(line -> line.startsWith("import ")))
                .collect(Collectors.joining("\n"));
        return imports + "\npublic class Page { public static void main(String[] args) throws Exception {\n"
                + snippets.replaceAll("(?m)^import .*$", "") + "}}\n";
    }
}

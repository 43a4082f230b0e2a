package dev.kalmia.cli.internal.command;

import java.io.File;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Help pages and the shell's completion script, which picocli lays out from the commands' usages. */
final class Help {
    private static final int WIDTH = 100;

    private Help() {}

    public static String overview(List<Usage> usages) {
        return root(usages).getUsageMessage(Ansi.OFF);
    }

    public static String of(Usage usage) {
        return root(List.of(usage)).getSubcommands().values().iterator().next().getUsageMessage(Ansi.OFF);
    }

    /** Returns a script for bash and zsh. */
    public static String completion(List<Usage> usages) {
        return AutoComplete.bash("kalmia", root(usages));
    }

    private static CommandLine root(List<Usage> usages) {
        CommandSpec spec = CommandSpec.create().name("kalmia").mixinStandardHelpOptions(true);
        spec.usageMessage()
                .width(WIDTH)
                .customSynopsis("kalmia COMMAND [DATA] [OPTIONS]")
                .description("Estimates what noisy measurements hide.")
                .footer(
                        "%nExample:",
                        "  kalmia smooth examples/co2.csv --report co2.html",
                        "%nkalmia COMMAND --help lists a command's options.");
        for (Usage usage : usages) {
            spec.addSubcommand(usage.name(), command(usage));
        }
        return new CommandLine(spec).setSeparator(" ");
    }

    private static CommandSpec command(Usage usage) {
        CommandSpec spec = CommandSpec.create();
        spec.usageMessage()
                .width(WIDTH)
                .sortOptions(false)
                .customSynopsis("kalmia " + usage.name() + (usage.readsData() ? " DATA" : "")
                        + (usage.options().isEmpty() ? "" : " [OPTIONS]"))
                .description(literal(usage.summary()))
                .footerHeading("%nExamples:%n")
                .footer(usage.examples().stream()
                        .map(line -> "  " + literal(line))
                        .toArray(String[]::new));
        if (usage.readsData()) {
            spec.addPositional(PositionalParamSpec.builder()
                    .paramLabel("DATA")
                    .index("0")
                    .type(File.class)
                    .description("A table or a GPS file, or - for standard input.")
                    .build());
        }
        for (Option option : usage.options()) {
            OptionSpec.Builder builder = OptionSpec.builder(option.flag()).description(literal(option.help()));
            if (!option.label().isEmpty()) {
                boolean file = option == Option.MODEL || option.label().equals("FILE");
                builder.paramLabel(option.label()).type(file ? File.class : String.class);
            }
            if (!option.suggestions().isEmpty()) {
                builder.completionCandidates(option.suggestions());
            }
            spec.addOption(builder.build());
        }
        return spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
    }

    /** picocli treats its texts as format strings. */
    private static String literal(String text) {
        return text.replace("%", "%%");
    }
}

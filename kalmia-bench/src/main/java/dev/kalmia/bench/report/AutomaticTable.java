package dev.kalmia.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** What the choice of a model costs, on simulated series. */
final class AutomaticTable {
    private static final int KEYS = 100;
    private static final int MONTHS = 144;

    private final BenchmarkOptions settings;
    private final Random random = new Random(1);
    private final String kalmia;

    AutomaticTable(BenchmarkOptions settings) {
        this.settings = settings;
        kalmia = settings.root().resolve("kalmia").toString();
    }

    MarkdownTable run() throws IOException {
        Processes.output(kalmia, "--version");
        MarkdownTable table = new MarkdownTable("Work", "No model", "Beside", "Its time");
        String months = monthly();
        double ours = Processes.processorSeconds(
                        settings.repeats(3), kalmia, "forecast", months, "--key", "id", "--steps", "24")
                / KEYS;
        double theirs = Processes.processorSeconds(1, "Rscript", settings.peer("ets.R"), months) / KEYS;
        table.add("a forecast of 144 months, each of 100 keys", ours, "R's `ets`", MarkdownTable.beside(theirs, ours));
        race(table, "a week's forecast from 8 weeks of hours", "forecast", hourly(8 * 168, 0), "--steps", "168");
        race(table, "smoothing 15,000 uneven readings of a meter", "smooth", hourly(15_000, 1200));
        return table;
    }

    private void race(MarkdownTable table, String work, String... call) {
        List<String> command = new ArrayList<>(List.of(kalmia));
        command.addAll(List.of(call));
        double chosen = Processes.processorSeconds(settings.repeats(5), command.toArray(new String[0]));
        command.addAll(List.of("--model", "level"));
        double stated = Processes.processorSeconds(settings.repeats(5), command.toArray(new String[0]));
        table.add(work, chosen, "`--model level`", MarkdownTable.beside(stated, chosen));
    }

    private String monthly() throws IOException {
        StringBuilder text = new StringBuilder("id,month,y\n");
        for (int key = 0; key < KEYS; key++) {
            double[] values = JobTables.monthlyLogarithms(random);
            for (int month = 0; month < MONTHS; month++) {
                text.append(key + "," + YearMonth.of(2000, 1).plusMonths(month) + "," + (float) Math.exp(values[month])
                        + "\n");
            }
        }
        return Files.writeString(settings.scratch("months.csv"), text).toString();
    }

    /** A load with a daily and a weekly season and smooth errors; with a jitter in seconds, a meter's count of it. */
    private String hourly(int hours, int jitter) throws IOException {
        StringBuilder text = new StringBuilder("time,y\n");
        double error = 0;
        double count = 0;
        for (int hour = 0; hour < hours; hour++) {
            error = 0.95 * error + 10 * random.nextGaussian();
            double load = 1000 + (hour / 24 % 7 < 5 ? 300 : 100) * Math.max(0, -Math.cos(Math.PI * hour / 12)) + error;
            count += load;
            Instant time = Instant.ofEpochSecond(1_704_067_200L + 3600L * hour + random.nextInt(jitter + 1));
            text.append(time + "," + Math.rint(jitter == 0 ? load : count) + "\n");
        }
        return Files.writeString(settings.scratch("hours.csv"), text).toString();
    }
}

package dev.kalmia.flink;

import java.util.Map;
import java.util.Properties;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobID;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/** Sees the filter's counters as a user's metric reporter would. */
public final class Counters implements MetricReporter, MetricReporterFactory {
    private record Seen(String job, String taskManager, String name, Counter counter) {}

    private static final Queue<Seen> SEEN = new ConcurrentLinkedQueue<>();

    /** Returns the counts that are not zero, each summed over its tasks. */
    static Map<String, Long> of(JobID job) {
        Map<String, Long> sums = new TreeMap<>();
        seen(job).forEach(seen -> sums.merge(seen.name, seen.counter.getCount(), Long::sum));
        sums.values().removeIf(sum -> sum == 0);
        return sums;
    }

    static Set<String> taskManagersThatFiltered(JobID job) {
        return seen(job)
                .filter(seen -> seen.name.equals("used") && seen.counter.getCount() > 0)
                .map(Seen::taskManager)
                .collect(Collectors.toSet());
    }

    private static Stream<Seen> seen(JobID job) {
        return SEEN.stream().filter(seen -> seen.job.equals(job.toString()));
    }

    @Override
    public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
        String[] scope = group.getScopeComponents();
        if (metric instanceof Counter counter && scope[scope.length - 1].equals("kalmia")) {
            Map<String, String> variables = group.getAllVariables();
            SEEN.add(new Seen(variables.get("<job_id>"), variables.get("<tm_id>"), name, counter));
        }
    }

    @Override
    public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {}

    @Override
    public MetricReporter createMetricReporter(Properties properties) {
        return this;
    }

    @Override
    public void open(MetricConfig config) {}

    @Override
    public void close() {}
}

package dev.kalmia.flink;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiter;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.executiongraph.AccessExecutionVertex;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A job on the {@link Cluster}, with Kryo forbidden and no restarts, whose source can be held in mid-stream. */
final class Job {
    final StreamExecutionEnvironment env;

    private final Hold hold = new Hold();
    private SavepointRestoreSettings restore = SavepointRestoreSettings.none();
    private JobID id;

    /** The outputs of one filter, which fill as the job runs. */
    record Outputs<E>(List<E> estimates, List<Rejection> late, List<Rejection> unusable) {}

    /** Takes Flink's options as names and values in turn. */
    Job(int parallelism, String... options) {
        Configuration configuration = new Configuration()
                .set(PipelineOptions.GENERIC_TYPES, false)
                .set(RestartStrategyOptions.RESTART_STRATEGY, "none");
        for (int i = 0; i < options.length; i += 2) {
            configuration.setString(options[i], options[i + 1]);
        }
        env = new StreamExecutionEnvironment(configuration).setParallelism(parallelism);
    }

    Job holdingAfter(int events) {
        hold.limit = events;
        return this;
    }

    Job restoring(String savepoint) {
        restore = SavepointRestoreSettings.forPath(savepoint, false);
        return this;
    }

    /** Returns events with a watermark after each, so that what is late does not depend on the wall clock. */
    DataStream<Event> source(List<Event> events, long maxDelay) {
        return source(
                events,
                WatermarkStrategy.<Event>forGenerator(context -> new AfterEachEvent(maxDelay))
                        .withTimestampAssigner((event, previous) -> event.time()));
    }

    DataStream<Event> source(List<Event> events, WatermarkStrategy<Event> watermarks) {
        Shared<List<Event>> script = Shared.of(events);
        Shared<Hold> sharedHold = Shared.of(hold);
        RateLimiterStrategy<SourceSplit> limiter = parallelism -> sharedHold.get();
        DataGeneratorSource<Event> source = new DataGeneratorSource<>(
                index -> script.get().get(index.intValue()), events.size(), limiter, Types.POJO(Event.class));
        return env.fromSource(source, watermarks, "events").uid("events").setParallelism(1);
    }

    <E> Outputs<E> filter(DataStream<Event> events, KeyedFilter<E> filter) {
        FilteredStream<E> filtered = filter.apply(events, Event::key, Event::values, Event::inputs);
        return new Outputs<>(collect(filtered.estimates()), collect(filtered.late()), collect(filtered.unusable()));
    }

    /** Collects beyond a shuffle, so that the records have been through their serializer. */
    <T> List<T> collect(DataStream<T> stream) {
        Shared<List<T>> all = Shared.of(Collections.synchronizedList(new ArrayList<>()));
        stream.global().map(value -> all.get().add(value), Types.BOOLEAN).setParallelism(1);
        return all.get();
    }

    void start() throws Exception {
        JobGraph graph = env.getStreamGraph().getJobGraph();
        graph.setSavepointRestoreSettings(restore);
        id = Cluster.get().submitJob(graph).get().getJobID();
    }

    /** Waits for the end, and throws what failed the job. */
    void await() throws Exception {
        Cluster.get().requestJobResult(id).get().toJobExecutionResult(Job.class.getClassLoader());
    }

    void run() throws Exception {
        start();
        await();
    }

    /** Waits until the source is held and every task runs, so that a checkpoint can be taken. */
    void awaitHold() throws Exception {
        while (!hold.reached.isDone() || !allTasksRun()) {
            if (Cluster.get().getJobStatus(id).get() == JobStatus.FAILED) {
                await();
            }
            Thread.sleep(10);
        }
    }

    private boolean allTasksRun() throws Exception {
        for (AccessExecutionVertex task :
                Cluster.get().getExecutionGraph(id).get().getAllExecutionVertices()) {
            if (task.getExecutionState() != ExecutionState.RUNNING) {
                return false;
            }
        }
        return true;
    }

    void checkpointAndGoOn() throws Exception {
        awaitHold();
        Cluster.get().triggerCheckpoint(id).get();
        hold.released.complete(null);
    }

    String runToSavepoint(Path folder) throws Exception {
        return runToSavepoint(folder, false);
    }

    /** Does as {@code flink stop}, with {@code --drain} or without. */
    String runToSavepoint(Path folder, boolean drain) throws Exception {
        start();
        awaitHold();
        String savepoint = Cluster.get()
                .stopWithSavepoint(id, folder.toUri().toString(), drain, SavepointFormatType.CANONICAL)
                .get();
        await();
        return savepoint;
    }

    /** Returns about how many events the source gave, replays included. */
    int eventsAskedFor() {
        return hold.asked.get();
    }

    List<Integer> parallelisms() throws Exception {
        return Cluster.get().getArchivedExecutionGraph(id).get().getAllVertices().values().stream()
                .map(vertex -> vertex.getParallelism())
                .toList();
    }

    void cancel() throws Exception {
        Cluster.get().cancelJob(id).get();
    }

    JobID id() {
        return id;
    }

    Map<String, Long> counts() {
        return Counters.of(id);
    }

    private static final class Hold implements RateLimiter<SourceSplit> {
        final AtomicInteger asked = new AtomicInteger();
        final CompletableFuture<Void> reached = new CompletableFuture<>();
        final CompletableFuture<Void> released = new CompletableFuture<>();
        volatile int limit = Integer.MAX_VALUE;

        @Override
        public CompletionStage<Void> acquire(int events) {
            if (asked.addAndGet(events) <= limit) {
                return CompletableFuture.completedFuture(null);
            }
            reached.complete(null);
            return released;
        }
    }

    private static final class AfterEachEvent implements WatermarkGenerator<Event> {
        private final long maxDelay;

        AfterEachEvent(long maxDelay) {
            this.maxDelay = maxDelay;
        }

        @Override
        public void onEvent(Event event, long time, WatermarkOutput output) {
            if (time > Long.MIN_VALUE + maxDelay) {
                output.emitWatermark(new Watermark(time - maxDelay - 1));
            }
        }

        @Override
        public void onPeriodicEmit(WatermarkOutput output) {}
    }
}

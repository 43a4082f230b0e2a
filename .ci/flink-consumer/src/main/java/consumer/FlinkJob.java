package consumer;

import dev.kalmia.flink.KeyedFilter;
import dev.kalmia.model.Model;
import java.util.Map;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/** Runs the operator on an embedded cluster that listens on the loopback alone, and checks a closed form. */
public final class FlinkJob {
    private static volatile double variance;

    public static void main(String[] args) throws Exception {
        Configuration loopback = Configuration.fromMap(Map.of(
                "jobmanager.bind-host", "127.0.0.1",
                "taskmanager.bind-host", "127.0.0.1",
                "taskmanager.host", "127.0.0.1",
                "rest.bind-address", "127.0.0.1"));
        StreamExecutionEnvironment flink = StreamExecutionEnvironment.createLocalEnvironment(1, loopback);
        DataStream<Long> times = flink.fromSequence(1, 100)
                .assignTimestampsAndWatermarks(
                        WatermarkStrategy.<Long>forMonotonousTimestamps().withTimestampAssigner((time, old) -> time));
        KeyedFilter.of(Model.randomWalk(1, 2))
                .apply(times, time -> "only", time -> new double[] {0})
                .estimates()
                .map(estimate -> variance = estimate.state().variance())
                .sinkTo(new DiscardingSink<>());
        flink.execute();

        // This random walk's filtered variance settles at 1.
        if (!(Math.abs(variance - 1) < 1e-9)) {
            throw new AssertionError(variance + " is not 1");
        }
        System.out.println("The Flink job ran.");
    }
}

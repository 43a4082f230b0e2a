package dev.kalmia.flink.internal;

import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;

/** Keeps an embedded cluster off the network. Flink's servers otherwise listen on every interface. */
public final class Loopback {
    public static final String ADDRESS = "127.0.0.1";

    private Loopback() {}

    public static Configuration configuration() {
        return new Configuration()
                .set(JobManagerOptions.ADDRESS, ADDRESS)
                .set(JobManagerOptions.BIND_HOST, ADDRESS)
                .set(TaskManagerOptions.HOST, ADDRESS)
                .set(TaskManagerOptions.BIND_HOST, ADDRESS)
                .set(RestOptions.ADDRESS, ADDRESS)
                .set(RestOptions.BIND_ADDRESS, ADDRESS)
                .set(RestOptions.BIND_PORT, "0");
    }
}

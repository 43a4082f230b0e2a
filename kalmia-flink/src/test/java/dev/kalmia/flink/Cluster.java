package dev.kalmia.flink;

import dev.kalmia.flink.internal.Loopback;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.MetricOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** One cluster for all the tests: two task managers, with jobs spread over both so that records cross a socket. */
final class Cluster implements BeforeAllCallback {
    private static MiniCluster running;

    static MiniCluster get() {
        return running;
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).computeIfAbsent(Cluster.class, key -> start());
    }

    private static MiniCluster start() {
        Configuration configuration = Loopback.configuration()
                .set(
                        TaskManagerOptions.TASK_MANAGER_LOAD_BALANCE_MODE,
                        TaskManagerOptions.TaskManagerLoadBalanceMode.SLOTS);
        MetricOptions.forReporter(configuration, "counters")
                .set(MetricOptions.REPORTER_FACTORY_CLASS, Counters.class.getName());
        running = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(configuration)
                .setNumTaskManagers(2)
                .setNumSlotsPerTaskManager(2)
                .withRandomPorts()
                .build());
        try {
            running.start();
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
        return running;
    }
}

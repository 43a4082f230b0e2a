package dev.kalmia.cli.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Spreads numbered tasks over the cores. Of several failures the lowest-numbered is thrown, so runs repeat. */
public final class Parallel implements Runnable {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private @Nullable Throwable failure;
    private int failed = Integer.MAX_VALUE;

    private Parallel(int count, IntConsumer task) {
        this.count = count;
        this.task = task;
    }

    public static void forEach(int count, IntConsumer task) {
        Parallel work = new Parallel(count, task);
        List<Thread> others = new ArrayList<>();
        for (int i = 1; i < Math.min(count, Runtime.getRuntime().availableProcessors()); i++) {
            Thread thread = new Thread(work, "kalmia-" + i);
            thread.setDaemon(true);
            thread.start();
            others.add(thread);
        }
        work.run();
        try {
            for (Thread thread : others) {
                thread.join();
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interruption);
        }
        work.rethrow();
    }

    @Override
    public void run() {
        for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
                task.accept(i);
            } catch (RuntimeException | Error problem) {
                fail(i, problem);
            }
        }
    }

    private synchronized void fail(int index, Throwable problem) {
        next.set(count);
        if (index < failed) {
            failed = index;
            failure = problem;
        }
    }

    private synchronized void rethrow() {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }
}

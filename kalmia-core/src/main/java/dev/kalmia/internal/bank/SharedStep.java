package dev.kalmia.internal.bank;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One step of a bank on several threads. Each starts on its own range of tiles, which its cache may still hold, and then
 * helps with the others. So the caller never waits for a thread that has not begun.
 */
public final class SharedStep {
    /** About as long as a tile takes, and shorter than it takes to be woken. */
    private static final int SPINS = 2000;

    private final int tileCount;
    private final Worker[] workers;
    private final ObjIntConsumer<Worker> stepTile;
    private final AtomicIntegerArray taken;
    private final AtomicInteger finished = new AtomicInteger();
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private volatile @Nullable Throwable failure;

    public SharedStep(int tileCount, Worker[] workers, ObjIntConsumer<Worker> stepTile) {
        this.tileCount = tileCount;
        this.workers = workers;
        this.stepTile = stepTile;
        taken = new AtomicIntegerArray(workers.length);
    }

    /** Returns when every tile has been stepped. */
    public void run(Executor threads) {
        for (int part = 1; part < workers.length; part++) {
            int own = part;
            try {
                threads.execute(() -> work(own));
            } catch (RejectedExecutionException shutDown) {
                // This thread takes that part.
            }
        }
        work(0);
        for (int spin = 0; spin < SPINS && !done.isDone(); spin++) {
            Thread.onSpinWait();
        }
        done.join();
    }

    private void work(int own) {
        int count = 0;
        for (int turn = 0; turn < workers.length; turn++) {
            int part = (own + turn) % workers.length;
            for (int tile = take(part); tile < start(part + 1); tile = take(part)) {
                try {
                    stepTile.accept(workers[own], tile);
                } catch (RuntimeException | Error problem) {
                    failure = problem;
                }
                count++;
            }
        }
        if (count > 0 && finished.addAndGet(count) == tileCount) {
            Throwable problem = failure;
            if (problem == null) {
                done.complete(true);
            } else {
                done.completeExceptionally(problem);
            }
        }
    }

    private int take(int part) {
        return start(part) + taken.getAndIncrement(part);
    }

    private int start(int part) {
        return (int) ((long) tileCount * part / workers.length);
    }
}

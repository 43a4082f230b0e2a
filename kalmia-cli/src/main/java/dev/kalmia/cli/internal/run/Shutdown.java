package dev.kalmia.cli.internal.run;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.io.internal.output.ReaderClosed;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Finishes a live stream once, between two rows: at its end, or when the process is told to stop. */
public final class Shutdown implements AutoCloseable {
    /** A row that cannot be finished in this time is stuck on a reader, and is not waited for. */
    private static final int PATIENCE_SECONDS = 5;

    private final ReentrantLock lock = new ReentrantLock();
    private final Console console;
    private final Runnable finish;
    private final Thread hook = new Thread(this::onSignal, "kalmia-ending");
    private boolean ended;

    public Shutdown(Console console, Runnable finish) {
        this.console = console;
        this.finish = finish;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Does a piece of work that a signal must not cut in two. After work that fails, nothing is finished. */
    public void unlessEnded(Runnable work) {
        lock.lock();
        try {
            if (!ended) {
                ended = true;
                work.run();
                ended = false;
            }
        } finally {
            lock.unlock();
        }
    }

    public void end() {
        lock.lock();
        try {
            unlessEnded(finish);
            ended = true;
        } finally {
            lock.unlock();
        }
    }

    private void onSignal() {
        try {
            if (lock.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                try {
                    end();
                } finally {
                    lock.unlock();
                }
            }
        } catch (KalmiaException problem) {
            console.remark(String.valueOf(problem.getMessage()));
        } catch (ReaderClosed gone) {
            // The last rows reached nobody, so the state stays as it was.
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyStopping) {
            // The hook is running, and finishes the stream itself.
        }
    }
}

package dev.kalmia.cli.internal.call;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that shows how far long work has come. Short work, and a redirected stream, see nothing. */
public final class Progress implements AutoCloseable {
    private static final long QUIET_MILLIS = 700;
    private static final long TICK_MILLIS = 200;
    private static final int BAR_WIDTH = 24;

    private final Console console;
    private volatile String task;
    private final long total;
    private final AtomicLong done = new AtomicLong();
    private @Nullable Thread ticker;
    private boolean closed;

    private Progress(Console console, String task, long total) {
        this.console = console;
        this.task = task;
        this.total = total;
    }

    /** Starts the line for a task of {@code total} parts, or of an unknown number if that is 0. */
    public static Progress of(Console console, String task, long total) {
        Progress progress = new Progress(console, task, total);
        if (console.isTerminal()) {
            Thread ticker = new Thread(progress::tick, "progress");
            ticker.setDaemon(true);
            ticker.start();
            progress.ticker = ticker;
        }
        return progress;
    }

    /** Returns a line that is never shown, for work whose results may be going to the same terminal. */
    public static Progress none(Console console) {
        return new Progress(console, "", 0);
    }

    /** Says what the work has moved on to. */
    public void rename(String newTask) {
        task = newTask;
    }

    public void advance(long parts) {
        done.addAndGet(parts);
    }

    private void tick() {
        try {
            Thread.sleep(QUIET_MILLIS);
            for (long millis = QUIET_MILLIS; show(millis / 1000); millis += TICK_MILLIS) {
                Thread.sleep(TICK_MILLIS);
            }
        } catch (InterruptedException finished) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized boolean show(long seconds) {
        if (!closed) {
            console.showStatus(task + " " + amount(done.get()) + seconds + " s");
        }
        return !closed;
    }

    private String amount(long parts) {
        if (total <= 1) {
            return parts == 0 ? "" : parts + ", ";
        }
        int filled = (int) (BAR_WIDTH * Math.min(parts, total) / total);
        return "[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + parts + " of " + total + ", ";
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (ticker != null) {
            ticker.interrupt();
            console.clearStatus();
        }
    }
}

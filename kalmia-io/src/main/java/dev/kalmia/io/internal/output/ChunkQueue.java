package dev.kalmia.io.internal.output;

import dev.kalmia.io.internal.source.Failures;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;

/**
 * Has full chunks spelt on spare cores. Only the caller's thread writes to the stream, in the order of the rows, so a
 * failure reaches the caller, and a queue that is dropped needs no closing.
 */
final class ChunkQueue {
    private static final int MOST_WAITING = 2 * Math.min(8, Runtime.getRuntime().availableProcessors());

    private record Waiting(CsvChunk chunk, FutureTask<Boolean> spelling) {}

    private final OutputStream out;
    private final ArrayDeque<Waiting> waiting = new ArrayDeque<>();
    private final ArrayDeque<CsvChunk> spare = new ArrayDeque<>();

    ChunkQueue(OutputStream out) {
        this.out = out;
    }

    CsvChunk empty() {
        return spare.isEmpty() ? new CsvChunk() : spare.pop();
    }

    /** Takes a chunk, and sends those that are ready. */
    void add(CsvChunk chunk) {
        FutureTask<Boolean> spelling = new FutureTask<>(chunk::spell, true);
        waiting.add(new Waiting(chunk, spelling));
        ForkJoinPool.commonPool().execute(spelling);
        while (waiting.size() > MOST_WAITING
                || (!waiting.isEmpty() && waiting.element().spelling.isDone())) {
            sendOldest();
        }
    }

    /** Sends all that wait, and then one more. */
    void finishWith(CsvChunk last) {
        last.spell();
        while (!waiting.isEmpty()) {
            sendOldest();
        }
        send(last);
    }

    private void sendOldest() {
        FutureTask<Boolean> spelling = waiting.element().spelling;
        // Rather than wait, this thread takes on any chunk that no other has begun.
        for (Iterator<Waiting> next = waiting.iterator(); next.hasNext() && !spelling.isDone(); ) {
            next.next().spelling.run();
        }
        try {
            spelling.get();
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw Failures.writing(new InterruptedIOException("it was interrupted"));
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(failure);
        }
        send(waiting.remove().chunk);
    }

    private void send(CsvChunk chunk) {
        chunk.sendTo(out);
        spare.push(chunk);
    }
}

package dev.kalmia.cli.internal.call;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** The three standard streams. Remarks and the progress line may come from any thread. */
public final class Console {
    private static final String ERASE_LINE = "\r\033[K";
    private static final int MOST_REMARKS_KEPT = 50;

    private final List<String> remarks = new ArrayList<>();
    private final Set<String> subjects = new HashSet<>();
    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final boolean terminal;
    private boolean statusShown;

    /** Takes an {@code out} that throws when a write fails, which {@code System.out} does not. */
    public Console(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
        this.in = in;
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    public InputStream in() {
        return in;
    }

    /** Returns standard output, with no buffer. */
    public OutputStream out() {
        return out;
    }

    /** Tells whether a person is watching standard error. */
    public boolean isTerminal() {
        return terminal;
    }

    /** Writes one line to standard error. Control characters from the data do not reach the terminal. */
    public synchronized void remark(String text) {
        clearStatus();
        StringBuilder line = new StringBuilder("kalmia: ");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            line.append(Character.isISOControl(c) && c != '\n' && c != '\t' ? '?' : c);
        }
        err.println(line);
        if (remarks.size() < MOST_REMARKS_KEPT) {
            remarks.add(text);
        }
    }

    /** Makes a remark unless one on the same subject has been made. */
    public synchronized void remarkOnce(String subject, Supplier<String> text) {
        if (subjects.add(subject)) {
            remark(text.get());
        }
    }

    /** Returns the first remarks that were made. */
    public synchronized List<String> remarks() {
        return List.copyOf(remarks);
    }

    synchronized void showStatus(String text) {
        err.print(ERASE_LINE + text);
        err.flush();
        statusShown = true;
    }

    synchronized void clearStatus() {
        if (statusShown) {
            err.print(ERASE_LINE);
            err.flush();
            statusShown = false;
        }
    }
}

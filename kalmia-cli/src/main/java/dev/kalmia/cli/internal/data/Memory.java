package dev.kalmia.cli.internal.data;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.roles.Roles;

/** Refuses work that cannot fit in the heap, before it starts. */
public final class Memory {
    /** The collector needs room to move. */
    private static final double USABLE = 0.95;

    private Memory() {}

    /** Returns the bytes that a {@link Dataset} takes for a row. */
    public static double perRow(Roles roles) {
        return 8.0 * roles.width()
                + 12
                + 14 * roles.labels().size()
                + (roles.time().isPresent() ? 12 : 0);
    }

    public static void require(Input input, long rows, double bytes) {
        require(input, rows, bytes, "stream them with a fitted model, by smooth --lag N or by filter");
    }

    public static void require(Input input, long rows, double bytes, String cure) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > USABLE * heap) {
            long needed = (long) (bytes / USABLE) >> 20;
            throw new KalmiaException(input.table().name() + ": about " + rows + " rows need some " + needed
                    + " MB, but Java may use " + (heap >> 20) + " MB; " + cure + ", or allow more, as in JAVA_OPTS=-Xmx"
                    + (needed * 3 / 2048 + 1) + "g");
        }
    }
}

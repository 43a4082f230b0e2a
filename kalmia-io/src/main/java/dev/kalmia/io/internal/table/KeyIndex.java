package dev.kalmia.io.internal.table;

import java.util.Arrays;

/** Numbers the distinct texts of a column 0, 1, 2 in order of appearance, with no allocation for a known one. */
public final class KeyIndex {
    private final TextColumn keys = new TextColumn();

    /** Open addressing; a slot holds a key's index plus one. */
    private int[] slots = new int[64];

    /** Returns the number of the key in the table's current row. */
    public int indexOf(Table table, int column) {
        Cells cells = table.cells();
        int slot = slotOf(cells.bytes, cells.start(column), cells.end(column));
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        keys.add(table, column);
        slots[slot] = size();
        if (2 * size() > slots.length) {
            slots = new int[2 * slots.length];
            for (int key = 0; key < size(); key++) {
                slots[slotOf(keys.bytes(key), keys.start(key), keys.end(key))] = key + 1;
            }
        }
        return size() - 1;
    }

    private int slotOf(byte[] text, int start, int end) {
        long hash = 0;
        for (int i = start; i < end; i++) {
            hash = (Long.rotateLeft(hash, 5) ^ text[i]) * 0x9e37_79b9_7f4a_7c15L;
        }
        int mask = slots.length - 1;
        for (int slot = (int) (hash >>> 32) & mask; ; slot = (slot + 1) & mask) {
            int key = slots[slot] - 1;
            if (key < 0 || Arrays.equals(keys.bytes(key), keys.start(key), keys.end(key), text, start, end)) {
                return slot;
            }
        }
    }

    public int size() {
        return keys.size();
    }

    public String get(int index) {
        return keys.get(index);
    }
}

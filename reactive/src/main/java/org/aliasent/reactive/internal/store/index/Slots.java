package org.aliasent.reactive.internal.store.index;

import org.jspecify.annotations.Nullable;

/**
 * Open addressing from a hash to entries. A slot holds an entry's offset, its page's number, and as much of its hash as
 * fits, so that a probe seldom touches a page in vain.
 *
 * <p>A lookup mostly waits for memory, so a slot is four bytes. Only a very large index needs four more.
 */
final class Slots {

    private static final int LEAST_TAG_BITS = 4;

    private final int[] low;
    private final int @Nullable [] high;
    private final int offsetBits;
    private final int placeBits;
    private final long tagMask;

    Slots(long entries, int pages, int largestPage) {
        offsetBits = bitsFor(largestPage);
        // Pages are counted from one, so that no used slot is zero.
        placeBits = offsetBits + bitsFor(pages);
        low = new int[count(entries)];
        high = placeBits + LEAST_TAG_BITS > Integer.SIZE ? new int[low.length] : null;
        tagMask = (high == null ? 0xFFFF_FFFFL : -1L) >>> placeBits;
    }

    private static int bitsFor(int value) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(value);
    }

    private static int count(long entries) {
        return Math.toIntExact(entries + entries / 2 + 1);
    }

    static long mostBytes(long entries) {
        return (long) count(entries) * Long.BYTES;
    }

    /** The first slot that may hold this hash, or the empty one where it would go. */
    int first(long hash) {
        // Scales the hash's high half to the table, which therefore need not be a power of two.
        return search(hash, (int) (((hash >>> Integer.SIZE) * low.length) >>> Integer.SIZE));
    }

    /** As {@link #first}, but goes on after a slot that held another name. */
    int next(long hash, int slot) {
        return search(hash, after(slot));
    }

    private int search(long hash, int from) {
        int slot = from;
        while (!isEmpty(slot) && content(slot) >>> placeBits != (hash & tagMask)) {
            slot = after(slot);
        }
        return slot;
    }

    private int after(int slot) {
        return slot + 1 == low.length ? 0 : slot + 1;
    }

    void fill(int slot, long hash, int page, int offset) {
        long content = (hash & tagMask) << placeBits | (page + 1L) << offsetBits | offset;
        low[slot] = (int) content;
        if (high != null) {
            high[slot] = (int) (content >>> Integer.SIZE);
        }
    }

    boolean isEmpty(int slot) {
        return content(slot) == 0;
    }

    int page(int slot) {
        return (int) ((content(slot) & ((1L << placeBits) - 1)) >>> offsetBits) - 1;
    }

    /** The entry's offset from the start of its page. */
    int offset(int slot) {
        return low[slot] & ((1 << offsetBits) - 1);
    }

    private long content(int slot) {
        return Integer.toUnsignedLong(low[slot]) | (high == null ? 0 : (long) high[slot] << Integer.SIZE);
    }
}

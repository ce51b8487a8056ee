package org.aliasent.reactive.internal.store.files;

/** How much to read at a time. Each read costs thread hops, so reads double in size while the reader keeps asking. */
final class ReadLengths {

    private static final int SMALLEST = 4 * 1024;
    private static final int FIRST = 64 * 1024;
    private static final int LARGEST =
            (int) Math.max(FIRST, Math.min(1000 * 1024, Runtime.getRuntime().maxMemory() / 512));

    private int next;

    ReadLengths(long fileSize) {
        // One byte more than the size, so that a small file's first read also finds its end.
        next = (int) Math.max(SMALLEST, Math.min(FIRST, fileSize + 1));
    }

    int next() {
        int length = next;
        next = Math.min(2 * length, LARGEST);
        return length;
    }
}

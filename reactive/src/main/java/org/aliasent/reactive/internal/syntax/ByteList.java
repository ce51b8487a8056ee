package org.aliasent.reactive.internal.syntax;

import java.util.Arrays;

/** A growable run of bytes whose array is open to its owner. */
final class ByteList {

    // Room for a scan to read a whole word at the last byte.
    private static final int PADDING = Long.BYTES;

    byte[] bytes = new byte[64];
    int size;

    void add(int b) {
        reserve(1);
        bytes[size++] = (byte) b;
    }

    void add(byte[] source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source, from, bytes, size, to - from);
        size += to - from;
    }

    void add(Chunk source, int from, int to) {
        reserve(to - from);
        source.copy(from, to, bytes, size);
        size += to - from;
    }

    void reserve(int more) {
        if (bytes.length - size - PADDING < more) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more + PADDING, bytes.length + (bytes.length >> 1)));
        }
    }

    void dropFirst(int count) {
        if (count > 0) {
            System.arraycopy(bytes, count, bytes, 0, size - count);
            size -= count;
        }
    }

    byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }
}

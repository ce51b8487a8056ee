package org.aliasent.reactive.internal.parser.text;

import java.util.Arrays;

/** A growable array of bytes, which its owner reads and writes directly. */
public final class ByteList {

    public byte[] bytes = new byte[64];
    public int size;

    public void add(int b) {
        reserve(1);
        bytes[size++] = (byte) b;
    }

    public void add(byte[] source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source, from, bytes, size, to - from);
        size += to - from;
    }

    public void reserve(int more) {
        if (bytes.length - size - ByteScan.PADDING < more) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more + ByteScan.PADDING, bytes.length + (bytes.length >> 1)));
        }
    }

    /** Puts a NUL after the last byte, so that a scan needs no other bound. */
    public void terminate() {
        reserve(1);
        bytes[size] = 0;
    }

    public void dropFirst(int count) {
        if (count > 0) {
            System.arraycopy(bytes, count, bytes, 0, size - count);
            size -= count;
        }
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }
}

package org.aliasent.reactive.internal.parser.lines;

import org.aliasent.reactive.internal.parser.text.ByteList;

/**
 * A piece of input.
 *
 * @param bytes where it is kept, so that a Vert.x buffer reaches the parser with one copy and not two
 * @param last whether the input ends here
 */
public record Chunk(Bytes bytes, int length, boolean last) {

    public interface Bytes {
        void copy(int from, int to, byte[] target, int at);
    }

    public static Chunk of(byte[] bytes, boolean last) {
        return of(bytes, 0, bytes.length, last);
    }

    public static Chunk of(byte[] bytes, int start, int length, boolean last) {
        return new Chunk(
                (from, to, target, at) -> System.arraycopy(bytes, start + from, target, at, to - from), length, last);
    }

    void appendTo(ByteList target, int from, int to) {
        target.reserve(to - from);
        bytes.copy(from, to, target.bytes, target.size);
        target.size += to - from;
    }
}

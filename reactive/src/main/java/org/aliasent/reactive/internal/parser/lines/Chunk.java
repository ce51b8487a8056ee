package org.aliasent.reactive.internal.parser.lines;

import org.aliasent.reactive.internal.parser.text.ByteList;

/** A piece of input. An interface, so that a Vert.x buffer reaches the parser with one copy and not two. */
public interface Chunk {

    int length();

    /** Whether this is the input's last chunk. */
    boolean last();

    void copy(int from, int to, byte[] target, int at);

    default void appendTo(ByteList target, int from, int to) {
        target.reserve(to - from);
        copy(from, to, target.bytes, target.size);
        target.size += to - from;
    }

    static Chunk of(byte[] bytes, boolean last) {
        return new Chunk() {
            @Override
            public int length() {
                return bytes.length;
            }

            @Override
            public boolean last() {
                return last;
            }

            @Override
            public void copy(int from, int to, byte[] target, int at) {
                System.arraycopy(bytes, from, target, at, to - from);
            }
        };
    }
}

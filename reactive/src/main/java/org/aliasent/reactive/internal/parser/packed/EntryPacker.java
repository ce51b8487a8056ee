package org.aliasent.reactive.internal.parser.packed;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aliasent.AliasException;
import org.aliasent.reactive.internal.parser.text.ByteList;

/** Writes entries in the layout that {@link PackedEntries} describes. */
public final class EntryPacker {

    private final Charset charset;
    private final ByteList out = new ByteList();
    private final List<PackedEntries.Incomplete> incomplete = new ArrayList<>();
    private int committed;
    private int count;
    private boolean openIsIncomplete;

    public EntryPacker(Charset charset) {
        this.charset = charset;
    }

    public void begin(int line) {
        out.reserve(Integer.BYTES);
        PackedEntries.INTS.set(out.bytes, out.size, line);
        out.size += Integer.BYTES;
        openIsIncomplete = false;
    }

    /** Adds the name or a member. {@code ascii} may be true only if the text is printable ASCII. */
    public void add(byte[] text, int from, int to, boolean ascii) {
        int length = to - from;
        if (!ascii || length > Byte.MAX_VALUE) {
            addEncoded(text, from, to);
            return;
        }
        out.reserve(1 + length);
        byte[] bytes = out.bytes;
        int at = out.size;
        bytes[at] = (byte) length;
        System.arraycopy(text, from, bytes, at + 1, length);
        out.size = at + 1 + length;
    }

    private void addEncoded(byte[] text, int from, int to) {
        out.reserve(1 + Integer.BYTES);
        out.bytes[out.size] = PackedEntries.ENCODED;
        PackedEntries.INTS.set(out.bytes, out.size + 1, to - from);
        out.size += 1 + Integer.BYTES;
        out.add(text, from, to);
    }

    /** Keeps the open entry from lookups, but not from listings. */
    public void hide() {
        PackedEntries.INTS.set(out.bytes, committed, -(int) PackedEntries.INTS.get(out.bytes, committed));
    }

    public void markIncomplete(AliasException cause) {
        if (!openIsIncomplete) {
            openIsIncomplete = true;
            int line = Math.abs((int) PackedEntries.INTS.get(out.bytes, committed));
            incomplete.add(
                    new PackedEntries.Incomplete(openName(), line, String.valueOf(cause.getMessage()), cause.path()));
        }
    }

    public int openSize() {
        return out.size - committed;
    }

    public String openName() {
        return PackedEntries.text(out.bytes, committed + Integer.BYTES, charset);
    }

    public void commit() {
        out.add(PackedEntries.END);
        committed = out.size;
        count++;
    }

    public void abandon() {
        out.size = committed;
    }

    /** Hands over the finished entries, and keeps the open one. */
    public PackedEntries take() {
        PackedEntries batch = new PackedEntries(
                Arrays.copyOf(out.bytes, committed), 0, committed, count, charset, List.copyOf(incomplete));
        out.dropFirst(committed);
        incomplete.clear();
        committed = 0;
        count = 0;
        return batch;
    }
}

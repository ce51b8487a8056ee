package org.aliasent.reactive.internal.parser.packed;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aliasent.AliasException.Advice;
import org.aliasent.reactive.internal.parser.packed.PackedEntries.IncludeMark;
import org.aliasent.reactive.internal.parser.text.ByteList;
import org.jspecify.annotations.Nullable;

/** Writes entries in the layout that {@link PackedEntries} describes. */
public final class EntryPacker {

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    /** Most names and members are no longer than this. */
    private static final int SHORT = 3 * Long.BYTES;

    private final Charset charset;
    private final ByteList out = new ByteList();
    private final List<PackedEntries.Incomplete> incomplete = new ArrayList<>();
    private final List<Undecodable> undecodable = new ArrayList<>();
    private final List<IncludeMark> includeMarks = new ArrayList<>();
    /** Interns paths, so that a list that many aliases include is held under one. */
    private final Map<Path, Path> included = new HashMap<>();

    private int committed;
    private int count;
    private boolean openIsIncomplete;
    private @Nullable Undecodable openIsUndecodable;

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
        out.reserve(1 + Math.max(length, SHORT));
        byte[] bytes = out.bytes;
        int at = out.size;
        bytes[at] = (byte) length;
        if (length <= SHORT && from + SHORT <= text.length) {
            copyShort(text, from, bytes, at + 1);
        } else {
            System.arraycopy(text, from, bytes, at + 1, length);
        }
        out.size = at + 1 + length;
    }

    /** Copies more than the text, which is faster than a call that depends on its length. The next text overwrites the rest. */
    private static void copyShort(byte[] source, int from, byte[] target, int to) {
        WORDS.set(target, to, (long) WORDS.get(source, from));
        WORDS.set(target, to + Long.BYTES, (long) WORDS.get(source, from + Long.BYTES));
        WORDS.set(target, to + 2 * Long.BYTES, (long) WORDS.get(source, from + 2 * Long.BYTES));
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

    /** Notes the included file in which the next members are written; null for the aliases file. */
    public void markInclude(@Nullable Path file) {
        forgetMarksFrom(out.size);
        includeMarks.add(new IncludeMark(out.size, file == null ? null : included.computeIfAbsent(file, same -> same)));
    }

    private void forgetMarksFrom(int offset) {
        while (!includeMarks.isEmpty()
                && includeMarks.get(includeMarks.size() - 1).offset() >= offset) {
            includeMarks.remove(includeMarks.size() - 1);
        }
    }

    public void markIncomplete(String reason, @Nullable Advice advice, @Nullable Path include) {
        if (!openIsIncomplete) {
            openIsIncomplete = true;
            int line = Math.abs((int) PackedEntries.INTS.get(out.bytes, committed));
            incomplete.add(new PackedEntries.Incomplete(openName(), line, reason, advice, include));
        }
    }

    /** The first call for an entry counts. */
    public void markUndecodable(Path file, int line, boolean mayHideBlanks) {
        if (openIsUndecodable == null) {
            openIsUndecodable = new Undecodable(0, file, line, mayHideBlanks);
        }
    }

    public int openSize() {
        return out.size - committed;
    }

    public String openName() {
        return PackedEntries.text(out.bytes, committed + Integer.BYTES, charset);
    }

    public void commit() {
        Undecodable open = openIsUndecodable;
        if (open != null) {
            undecodable.add(new Undecodable(committed, open.file(), open.line(), open.mayHideBlanks()));
            openIsUndecodable = null;
        }
        out.add(PackedEntries.END);
        committed = out.size;
        count++;
    }

    public void abandon() {
        openIsUndecodable = null;
        out.size = committed;
        forgetMarksFrom(committed);
    }

    /** Hands over the finished entries, and keeps the open one. */
    public PackedEntries take() {
        List<IncludeMark> ofOpenEntry = includeMarks.stream()
                .filter(mark -> mark.offset() >= committed)
                .map(mark -> new IncludeMark(mark.offset() - committed, mark.file()))
                .toList();
        forgetMarksFrom(committed);
        PackedEntries batch = new PackedEntries(
                Arrays.copyOf(out.bytes, committed),
                0,
                committed,
                count,
                charset,
                List.copyOf(incomplete),
                List.copyOf(undecodable),
                List.copyOf(includeMarks));
        out.dropFirst(committed);
        incomplete.clear();
        undecodable.clear();
        included.clear();
        includeMarks.clear();
        includeMarks.addAll(ofOpenEntry);
        committed = 0;
        count = 0;
        return batch;
    }
}

package org.aliasent.reactive.internal.parser.packed;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException.Advice;
import org.aliasent.AliasLimitException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.parser.text.ByteList;
import org.jspecify.annotations.Nullable;

/**
 * Some entries in one immutable array: a batch of a listing, or a page of an index. Strings are made only when an
 * entry is asked for, on the thread that asks.
 *
 * <p>An entry is its line number (four bytes; negative if lookups must miss it), its name, its members and a zero
 * byte. A text is its length and its bytes. The length of a short ASCII text is one byte; that of any other is {@link
 * #ENCODED} and four.
 */
public final class PackedEntries implements Iterable<AliasEnt> {

    static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    static final byte END = 0;
    static final byte ENCODED = -1;

    /** An alias that lacks the members of an include, and why. The GLIBC dialect may have dropped it altogether. */
    public record Incomplete(
            String name,
            int line,
            String reason,
            @Nullable Advice advice,
            @Nullable Path include) {}

    /** Members from {@code offset} past {@link #first()} on are written in this included file; null for none. */
    record IncludeMark(int offset, @Nullable Path file) {}

    private final byte[] bytes;
    private final int first;
    private final int limit;
    private final int count;
    private final Charset charset;
    private final List<Incomplete> incomplete;
    private final List<Undecodable> undecodable;
    private final List<IncludeMark> includeMarks;

    PackedEntries(
            byte[] bytes,
            int first,
            int limit,
            int count,
            Charset charset,
            List<Incomplete> incomplete,
            List<Undecodable> undecodable,
            List<IncludeMark> includeMarks) {
        this.bytes = bytes;
        this.first = first;
        this.limit = limit;
        this.count = count;
        this.charset = charset;
        this.incomplete = incomplete;
        this.undecodable = undecodable;
        this.includeMarks = includeMarks;
    }

    public int count() {
        return count;
    }

    public List<Incomplete> incomplete() {
        return incomplete;
    }

    /** In the order of the entries. */
    public List<Undecodable> undecodable() {
        return undecodable;
    }

    /** Null if the entry's name and recipients were decoded. */
    public @Nullable Undecodable undecodable(int entry) {
        if (undecodable.isEmpty()) {
            return null;
        }
        Undecodable key = new Undecodable(entry - first, undecodable.get(0).file(), 0, false);
        int found = Collections.binarySearch(undecodable, key, Comparator.comparingInt(Undecodable::offset));
        return found < 0 ? null : undecodable.get(found);
    }

    /** The entries that a listing may give. */
    public PackedEntries withoutUndecodable() {
        if (undecodable.isEmpty()) {
            return this;
        }
        ByteList kept = new ByteList();
        int from = first;
        for (Undecodable entry : undecodable) {
            kept.add(bytes, from, first + entry.offset());
            from = next(first + entry.offset());
        }
        kept.add(bytes, from, limit);
        return new PackedEntries(
                kept.toArray(), 0, kept.size, count - undecodable.size(), charset, incomplete, List.of(), List.of());
    }

    /** Where the first entry starts. An entry is known by its offset in the array. */
    public int first() {
        return first;
    }

    /** Where the last entry ends. */
    public int limit() {
        return limit;
    }

    public int size() {
        return limit - first;
    }

    /** The same entries, copied to a place in another array. */
    public PackedEntries movedTo(byte[] target, int at) {
        System.arraycopy(bytes, first, target, at, size());
        return new PackedEntries(target, at, at + size(), count, charset, incomplete, undecodable, includeMarks);
    }

    /** The array itself, for hashing and comparing names in place. */
    public byte[] bytes() {
        return bytes;
    }

    public int line(int entry) {
        return Math.abs((int) INTS.get(bytes, entry));
    }

    public boolean isHidden(int entry) {
        return (int) INTS.get(bytes, entry) < 0;
    }

    public int nameStart(int entry) {
        return start(bytes, entry + Integer.BYTES);
    }

    public int nameEnd(int entry) {
        return end(bytes, entry + Integer.BYTES);
    }

    public String name(int entry) {
        return text(bytes, entry + Integer.BYTES, charset);
    }

    /** Whether the entry has this name, ignoring ASCII case. */
    public boolean hasName(int entry, byte[] name, int from, int to) {
        return AsciiCase.equal(bytes, nameStart(entry), nameEnd(entry), name, from, to);
    }

    /** Whether the entry has this name, ignoring ASCII case. Always false for a name that is not ASCII. */
    public boolean hasAsciiName(int entry, String name) {
        return AsciiCase.equal(bytes, nameStart(entry), nameEnd(entry), name);
    }

    /** Where the entry after this one starts; {@link #limit()} after the last. */
    public int next(int entry) {
        return entry + size(entry, Integer.MAX_VALUE);
    }

    /** The entry's size, or anything above {@code enough} if it is larger. */
    public int size(int entry, int enough) {
        int at = nameEnd(entry);
        while (bytes[at] != END && at - entry <= enough) {
            at = end(bytes, at);
        }
        return at + 1 - entry;
    }

    /** Whether two entries have the same name and members, wherever they stand. */
    public boolean isSame(int entry, PackedEntries other, int otherEntry) {
        return Arrays.equals(
                bytes, nameStart(entry), next(entry), other.bytes, other.nameStart(otherEntry), other.next(otherEntry));
    }

    public AliasEnt get(int entry) {
        return new Reader(entry).next();
    }

    /** For each member, the included file in which it is written, or null. */
    public List<@Nullable Path> includedFrom(int entry) {
        List<@Nullable Path> files = new ArrayList<>();
        for (int member = nameEnd(entry); bytes[member] != END; member = end(bytes, member)) {
            int found = Collections.binarySearch(
                    includeMarks, new IncludeMark(member - first, null), Comparator.comparingInt(IncludeMark::offset));
            int last = found < 0 ? -found - 2 : found;
            files.add(last < 0 ? null : includeMarks.get(last).file());
        }
        return files;
    }

    /** The entry if its name is exactly this short ASCII text, or else null. It reuses the caller's String. */
    public @Nullable AliasEnt getIfNamed(int entry, String name) {
        int length = name.length();
        int start = entry + Integer.BYTES + 1;
        if (bytes[start - 1] != length) {
            return null;
        }
        for (int at = 0; at < length; at++) {
            if (bytes[start + at] != name.charAt(at)) {
                return null;
            }
        }
        return new AliasEnt(name, new Reader(start + length).members(name), true);
    }

    @Override
    public Iterator<AliasEnt> iterator() {
        return new Reader(first);
    }

    @SuppressWarnings(
            "deprecation") // The deprecated constructor is exact for ASCII, and the only one that just copies.
    static String text(byte[] bytes, int at, Charset charset) {
        int length = bytes[at];
        if (length != ENCODED) {
            return new String(bytes, 0, at + 1, length);
        }
        int start = start(bytes, at);
        return new String(bytes, start, end(bytes, at) - start, charset);
    }

    private static int start(byte[] bytes, int text) {
        return bytes[text] == ENCODED ? text + 1 + Integer.BYTES : text + 1;
    }

    private static int end(byte[] bytes, int text) {
        int length = bytes[text];
        return length == ENCODED ? text + 1 + Integer.BYTES + (int) INTS.get(bytes, text + 1) : text + 1 + length;
    }

    private final class Reader implements Iterator<AliasEnt> {
        private int at;

        Reader(int from) {
            at = from;
        }

        @Override
        public boolean hasNext() {
            return at < limit;
        }

        @Override
        public AliasEnt next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            at += Integer.BYTES;
            String name = nextText();
            List<String> members = members(name);
            at++;
            return new AliasEnt(name, members, true);
        }

        /** Most aliases have up to three members, and {@code List.of} takes those without copying an array. */
        private List<String> members(String name) {
            if (bytes[at] == END) {
                return List.of();
            }
            String one = nextText();
            if (bytes[at] == END) {
                return List.of(one);
            }
            String two = nextText();
            if (bytes[at] == END) {
                return List.of(one, two);
            }
            String three = nextText();
            if (bytes[at] == END) {
                return List.of(one, two, three);
            }
            try {
                return withTheRemaining(one, two, three);
            } catch (OutOfMemoryError full) {
                // Caught here, since a lookup in a fresh index runs on its caller's thread with nothing around it.
                throw new AliasLimitException(
                        "the heap cannot hold the members of alias " + Excerpt.quoted(name) + "; raise -Xmx",
                        new Advice("or lower", "maxEntryBytes"),
                        null,
                        full);
            }
        }

        private List<String> withTheRemaining(String... first) {
            String[] all = Arrays.copyOf(first, first.length + countRemaining());
            for (int i = first.length; i < all.length; i++) {
                all[i] = nextText();
            }
            return List.of(all);
        }

        private int countRemaining() {
            int remaining = 0;
            for (int member = at; bytes[member] != END; member = end(bytes, member)) {
                remaining++;
            }
            return remaining;
        }

        private String nextText() {
            String text = text(bytes, at, charset);
            at = end(bytes, at);
            return text;
        }
    }
}

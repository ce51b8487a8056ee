package org.aliasent.reactive.internal.index;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.diagnostics.Findings;
import org.aliasent.reactive.internal.diagnostics.Problem;
import org.aliasent.reactive.internal.files.AliasFile;
import org.aliasent.reactive.internal.packed.PackedEntries;
import org.aliasent.reactive.internal.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/**
 * An immutable table from name to first entry: the parser's batches as pages, and open addressing over them.
 *
 * <p>A slot holds 16 bits of the name's hash, the page's number and the entry's offset. With those hash bits a probe
 * seldom touches a page in vain.
 */
public final class AliasIndex {

    private static final long EMPTY = 0;
    private static final int OFFSET_BITS = 30;
    private static final int PAGE_BITS = 18;
    private static final int TAG_SHIFT = OFFSET_BITS + PAGE_BITS;

    private final PackedEntries[] pages;
    private final Charset charset;
    private final NameHash hash = new NameHash();
    private final long entries;
    private final long[] slots;
    private final Map<String, PackedEntries.Incomplete> incomplete = new HashMap<>();
    private boolean someNameHasQuestionMark;

    /** Blocks. Reports each name that is given twice. */
    AliasIndex(List<PackedEntries> batches, AliasFile file, Findings findings) {
        this.pages = batches.stream().filter(batch -> batch.count() > 0).toArray(PackedEntries[]::new);
        this.charset = file.options().packedCharset();
        this.entries = batches.stream().mapToLong(PackedEntries::count).sum();
        this.slots = new long[slotCount(entries)];
        for (int page = 0; page < pages.length; page++) {
            insertPage(page, file.path(), findings);
        }
        batches.forEach(batch -> batch.incomplete().forEach(this::noteIncomplete));
    }

    private static int slotCount(long entries) {
        return Math.toIntExact(entries + entries / 2 + 1);
    }

    static long tableBytes(long entries) {
        return (long) slotCount(entries) * Long.BYTES;
    }

    long heapBytes() {
        return tableBytes(entries)
                + Arrays.stream(pages).mapToLong(PackedEntries::size).sum();
    }

    private void insertPage(int number, Path file, Findings findings) {
        PackedEntries page = pages[number];
        byte[] bytes = page.bytes();
        for (int entry = page.first(); entry < page.limit(); entry = page.next(entry)) {
            if (page.isHidden(entry)) {
                continue;
            }
            int from = page.nameStart(entry);
            int to = page.nameEnd(entry);
            someNameHasQuestionMark |= hasQuestionMark(bytes, from, to);
            long nameHash = hash.of(bytes, from, to);
            int at = probe(nameHash, bytes, from, to);
            if (slots[at] == EMPTY) {
                slots[at] = tag(nameHash) << TAG_SHIFT | (long) number << OFFSET_BITS | entry;
            } else {
                reportDuplicate(page, entry, slots[at], file, findings);
            }
        }
    }

    private void reportDuplicate(PackedEntries page, int entry, long first, Path file, Findings findings) {
        findings.add(
                file,
                page.line(entry),
                Problem.DUPLICATE,
                () -> Excerpt.quoted(page.name(entry)) + " on line " + page.line(entry)
                        + " is never used, because line " + line(first) + " has the same name; merge them");
    }

    private void noteIncomplete(PackedEntries.Incomplete alias) {
        long first = locate(alias.name());
        if (first == EMPTY || line(first) >= alias.line()) {
            incomplete.putIfAbsent(AsciiCase.fold(alias.name()), alias);
        }
    }

    /** The slot that holds this name, or the empty one where it would go. */
    private int probe(long nameHash, byte[] name, int from, int to) {
        long tag = tag(nameHash);
        // Scales the hash's high half to the table, which therefore need not be a power of two.
        int at = (int) (((nameHash >>> Integer.SIZE) * slots.length) >>> Integer.SIZE);
        for (long slot = slots[at]; slot != EMPTY; slot = slots[at]) {
            if (slot >>> TAG_SHIFT == tag && hasName(slot, name, from, to)) {
                break;
            }
            at = at + 1 == slots.length ? 0 : at + 1;
        }
        return at;
    }

    /** Never zero, so that no used slot looks empty. */
    private static long tag(long nameHash) {
        return (nameHash & 0xFFFF) | 1;
    }

    private boolean hasName(long slot, byte[] name, int from, int to) {
        PackedEntries page = page(slot);
        int entry = offset(slot);
        int start = page.nameStart(entry);
        int end = page.nameEnd(entry);
        // The exact comparison is vectorized, and usually enough.
        return Arrays.equals(page.bytes(), start, end, name, from, to)
                || AsciiCase.equal(page.bytes(), start, end, name, from, to);
    }

    private PackedEntries page(long slot) {
        return pages[(int) (slot >>> OFFSET_BITS) & ((1 << PAGE_BITS) - 1)];
    }

    private static int offset(long slot) {
        return (int) slot & ((1 << OFFSET_BITS) - 1);
    }

    private int line(long slot) {
        return page(slot).line(offset(slot));
    }

    private long locate(byte[] name, int from, int to) {
        return slots[probe(hash.of(name, from, to), name, from, to)];
    }

    private long locate(String name) {
        byte[] encoded = name.getBytes(charset);
        // A character that the charset lacks was encoded as '?', and must not find a name that has one.
        if (someNameHasQuestionMark && !new String(encoded, charset).equals(name)) {
            return EMPTY;
        }
        return locate(encoded, 0, encoded.length);
    }

    private static boolean hasQuestionMark(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            if (bytes[at] == '?') {
                return true;
            }
        }
        return false;
    }

    public @Nullable AliasEnt find(String name) {
        long slot = locate(name);
        return slot == EMPTY ? null : page(slot).get(offset(slot));
    }

    /** As {@link #find}, but fails if the alias lacks the members of an include. */
    public @Nullable AliasEnt findWhole(String name) {
        PackedEntries.Incomplete alias = incomplete.isEmpty() ? null : incomplete.get(AsciiCase.fold(name));
        if (alias != null) {
            throw new AliasUnavailableException(
                    "alias " + Excerpt.quoted(alias.name()) + " cannot include " + alias.reason(),
                    alias.include(),
                    new MissingMembers());
        }
        return find(name);
    }

    /** Where the entry with this name is, or null. */
    public @Nullable Place placeOf(String name) {
        return place(locate(name));
    }

    /** Where this index has the name of an entry that may belong to another. */
    public @Nullable Place placeOf(Place named) {
        PackedEntries page = named.page();
        return place(locate(page.bytes(), page.nameStart(named.offset()), page.nameEnd(named.offset())));
    }

    private @Nullable Place place(long slot) {
        return slot == EMPTY ? null : new Place(page(slot), offset(slot));
    }

    public int pageCount() {
        return pages.length;
    }

    /** The entries of one page that lookups can find, in file order. */
    public List<Place> placesOn(int number) {
        PackedEntries page = pages[number];
        return IntStream.iterate(page.first(), entry -> entry < page.limit(), page::next)
                .mapToObj(entry -> new Place(page, entry))
                .filter(place -> place.equals(placeOf(place)))
                .toList();
    }

    /** The cause of a failure of {@link #findWhole}: the alias is there, so no other service may answer for it. */
    public static final class MissingMembers extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private MissingMembers() {}
    }

    /** An entry that is not unpacked yet. */
    public record Place(PackedEntries page, int offset) {
        public AliasEnt entry() {
            return page.get(offset);
        }

        public String name() {
            return page.name(offset);
        }

        public int line() {
            return page.line(offset);
        }

        public boolean isSameAs(Place other) {
            return page.isSame(offset, other.page, other.offset);
        }
    }
}

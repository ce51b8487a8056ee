package org.aliasent.reactive.internal.index;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.diagnostics.Findings;
import org.aliasent.reactive.internal.files.Page;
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

    private final Page[] pages;
    private final Charset charset;
    private final NameHash hash = new NameHash();
    private final long entries;
    private final long[] slots;
    private final Map<String, PackedEntries.Incomplete> incomplete = new LinkedHashMap<>();
    private final Instant loadedAt = Instant.now();
    private final int warnings;
    private int names;
    private boolean someNameHasQuestionMark;

    /** Blocks. Reports each name that is given twice. */
    AliasIndex(List<Page> read, Charset charset, Findings findings) {
        this.pages = read.stream().filter(page -> page.entries().count() > 0).toArray(Page[]::new);
        this.charset = charset;
        this.entries = read.stream().mapToLong(page -> page.entries().count()).sum();
        this.slots = new long[slotCount(entries)];
        int number = 0;
        for (Page page : read) {
            if (page.entries().count() > 0) {
                insertPage(number++, findings);
            }
            page.entries().incomplete().forEach(alias -> noteIncomplete(alias, page.file()));
        }
        this.warnings = findings.warningCount();
    }

    /** How many names lookups can find. */
    public int names() {
        return names;
    }

    public Instant loadedAt() {
        return loadedAt;
    }

    /** How many the reading gave. */
    public int warnings() {
        return warnings;
    }

    private static int slotCount(long entries) {
        return Math.toIntExact(entries + entries / 2 + 1);
    }

    static long tableBytes(long entries) {
        return (long) slotCount(entries) * Long.BYTES;
    }

    public long heapBytes() {
        return tableBytes(entries)
                + Arrays.stream(pages).mapToLong(page -> page.entries().size()).sum();
    }

    private void insertPage(int number, Findings findings) {
        PackedEntries page = pages[number].entries();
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
                names++;
                slots[at] = tag(nameHash) << TAG_SHIFT | (long) number << OFFSET_BITS | entry;
            } else {
                Duplicates.report(
                        new Place(pages[number], entry), new Place(page(slots[at]), offset(slots[at])), findings);
            }
        }
    }

    private void noteIncomplete(PackedEntries.Incomplete alias, Path file) {
        Place first = placeOf(alias.name());
        if (first == null || (first.file().equals(file) && first.line() >= alias.line())) {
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
        PackedEntries page = page(slot).entries();
        int entry = offset(slot);
        int start = page.nameStart(entry);
        int end = page.nameEnd(entry);
        // The exact comparison is vectorized, and usually enough.
        return Arrays.equals(page.bytes(), start, end, name, from, to)
                || AsciiCase.equal(page.bytes(), start, end, name, from, to);
    }

    private Page page(long slot) {
        return pages[(int) (slot >>> OFFSET_BITS) & ((1 << PAGE_BITS) - 1)];
    }

    private static int offset(long slot) {
        return (int) slot & ((1 << OFFSET_BITS) - 1);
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
        return slot == EMPTY ? null : page(slot).entries().get(offset(slot));
    }

    /** As {@link #placeOf(String)}, but fails if the alias lacks the members of an include. */
    public @Nullable Place placeOfWhole(String name) {
        PackedEntries.Incomplete alias = incomplete.isEmpty() ? null : incomplete.get(AsciiCase.fold(name));
        if (alias != null) {
            throw lacksMembers(alias);
        }
        return placeOf(name);
    }

    /** Fails if any alias lacks the members of an include. */
    public void requireWhole() {
        if (!incomplete.isEmpty()) {
            throw lacksMembers(incomplete.values().iterator().next());
        }
    }

    /** The alias is there, so no other service may answer for it. */
    private static DefinitiveException lacksMembers(PackedEntries.Incomplete alias) {
        return new DefinitiveException(new AliasUnavailableException(
                "alias " + Excerpt.quoted(alias.name()) + " cannot include " + alias.reason(), alias.include(), null));
    }

    /** Where the entry with this name is, or null. */
    public @Nullable Place placeOf(String name) {
        return place(locate(name));
    }

    /** Where this index has the name of an entry that may belong to another. */
    public @Nullable Place placeOf(Place named) {
        PackedEntries page = named.page().entries();
        return place(locate(page.bytes(), page.nameStart(named.offset()), page.nameEnd(named.offset())));
    }

    private @Nullable Place place(long slot) {
        return slot == EMPTY ? null : new Place(page(slot), offset(slot));
    }

    public List<Page> pages() {
        return List.of(pages);
    }

    public int pageCount() {
        return pages.length;
    }

    /** The entries of one page that lookups can find, in file order. */
    public List<Place> placesOn(int number) {
        PackedEntries page = pages[number].entries();
        return IntStream.iterate(page.first(), entry -> entry < page.limit(), page::next)
                .mapToObj(entry -> new Place(pages[number], entry))
                .filter(place -> place.equals(placeOf(place)))
                .toList();
    }
}

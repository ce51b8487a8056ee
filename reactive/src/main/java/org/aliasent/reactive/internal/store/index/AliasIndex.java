package org.aliasent.reactive.internal.store.index;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.parser.packed.Undecodable;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.parser.text.Utf8;
import org.aliasent.reactive.internal.store.files.Page;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.jspecify.annotations.Nullable;

/** An immutable table from name to first entry: the parser's batches as pages, and {@link Slots} over them. */
public final class AliasIndex {

    private final Page[] pages;
    private final Charset charset;
    private final NameHash hash;
    private final long entries;
    private final Slots slots;
    private final Map<String, PackedEntries.Incomplete> incomplete = new LinkedHashMap<>();
    private final Instant loadedAt = Instant.now();
    private final int warnings;
    private int names;

    // Both are null unless an entry that lookups can find is undecodable.
    private @Nullable Undecodable firstUndecodable;
    private @Nullable UndecodableNames undecodableNames;

    /** Builds the table, and reports each name that is given twice. Blocks. */
    public AliasIndex(List<Page> read, Charset charset, Findings findings) {
        this.pages = read.stream().filter(page -> page.entries().count() > 0).toArray(Page[]::new);
        this.charset = charset;
        this.entries = read.stream().mapToLong(page -> page.entries().count()).sum();
        this.hash = new NameHash(entries);
        this.slots = new Slots(
                entries,
                pages.length,
                read.stream().mapToInt(page -> page.entries().size()).max().orElse(0));
        int number = 0;
        for (Page page : read) {
            if (page.entries().count() > 0) {
                insertPage(number++, findings);
            }
            page.entries().incomplete().forEach(alias -> noteIncomplete(alias, page.file()));
            page.entries().undecodable().forEach(entry -> noteUndecodable(entry, page));
        }
        this.warnings = findings.warningCount();
    }

    /** How many names lookups can find. */
    public int names() {
        return names;
    }

    public Charset charset() {
        return charset;
    }

    public Instant loadedAt() {
        return loadedAt;
    }

    /** How many warnings the reading gave. */
    public int warnings() {
        return warnings;
    }

    /** An upper bound on the heap that this index takes. */
    public long heapBytes() {
        return Slots.mostBytes(entries)
                + Arrays.stream(pages).mapToLong(page -> page.entries().size()).sum();
    }

    private void insertPage(int number, Findings findings) {
        BlockingCall.stopIfCancelled();
        PackedEntries page = pages[number].entries();
        byte[] bytes = page.bytes();
        for (int entry = page.first(); entry < page.limit(); entry = page.next(entry)) {
            if (page.isHidden(entry)) {
                continue;
            }
            int from = page.nameStart(entry);
            int to = page.nameEnd(entry);
            long nameHash = hash.of(bytes, from, to);
            int slot = probe(nameHash, bytes, from, to);
            Place first = place(slot);
            if (first == null) {
                names++;
                slots.fill(slot, nameHash, number, entry - page.first());
            } else if (page.undecodable(entry) == null || !Utf8.hasReplacement(page.name(entry))) {
                Place again = new Place(pages[number], entry);
                findings.add(
                        again.file(),
                        again.line(),
                        Problem.DUPLICATE,
                        () -> first.describeDuplicate(again.name(), again.file(), again.line()));
            }
        }
    }

    private void noteIncomplete(PackedEntries.Incomplete alias, Path file) {
        Place first = placeOf(alias.name());
        if (first == null || (first.file().equals(file) && first.line() >= alias.line())) {
            incomplete.putIfAbsent(AsciiCase.fold(alias.name()), alias);
        }
    }

    private void noteUndecodable(Undecodable entry, Page page) {
        Place place = new Place(page, page.entries().first() + entry.offset());
        if (isFound(place)) {
            firstUndecodable = firstUndecodable != null ? firstUndecodable : entry;
            undecodableNames = undecodableNames != null ? undecodableNames : new UndecodableNames();
            undecodableNames.add(place, entry);
        }
    }

    /** Whether the answer for this name, be it an entry or a miss, depends on no undecodable bytes. */
    public boolean isDecodable(String name) {
        return undecodableFor(name) == null;
    }

    public void requireDecodable(String name) {
        Undecodable entry = undecodableFor(name);
        if (entry != null) {
            throw entry.failure();
        }
    }

    private @Nullable Undecodable undecodableFor(String name) {
        if (undecodableNames == null) {
            return null;
        }
        Place place = placeOf(name);
        Place first = undecodableNames
                .candidatesFor(name)
                .filter(candidate -> place == null || isBefore(candidate, place))
                .findFirst()
                .orElse(place);
        return first == null ? null : first.undecodable();
    }

    private boolean isBefore(Place one, Place other) {
        List<Page> inOrder = Arrays.asList(pages);
        return one.page().equals(other.page())
                ? one.offset() < other.offset()
                : inOrder.indexOf(one.page()) < inOrder.indexOf(other.page());
    }

    /** The slot that holds this name, or the empty one where it would go. */
    private int probe(long nameHash, byte[] name, int from, int to) {
        int slot = slots.first(nameHash);
        while (!slots.isEmpty(slot) && !entries(slot).hasName(offset(slot), name, from, to)) {
            slot = slots.next(nameHash, slot);
        }
        return slot;
    }

    private PackedEntries entries(int slot) {
        return pages[slots.page(slot)].entries();
    }

    private int offset(int slot) {
        return entries(slot).first() + slots.offset(slot);
    }

    private @Nullable Place place(int slot) {
        return slots.isEmpty(slot) ? null : new Place(pages[slots.page(slot)], offset(slot));
    }

    /** The caller must know that the name {@link #isDecodable}. */
    public @Nullable AliasEnt find(String name) {
        long nameHash = hash.ofAscii(name);
        int slot = slots.first(nameHash);
        // Most names are in the first slot tried, and are asked for as the file has them.
        AliasEnt asWritten = slots.isEmpty(slot) ? null : entries(slot).getIfNamed(offset(slot), name);
        if (asWritten != null) {
            return asWritten;
        }
        Place place = placeOf(name, nameHash);
        return place == null ? null : place.entry();
    }

    /** As {@link #placeOf(String)}, but fails if the alias lacks the members of an include or is undecodable. */
    public @Nullable Place placeOfWhole(String name) {
        requireDecodable(name);
        PackedEntries.Incomplete alias = incomplete.isEmpty() ? null : incomplete.get(AsciiCase.fold(name));
        if (alias != null) {
            throw lacksMembers(alias);
        }
        return placeOf(name);
    }

    /** Fails if any alias lacks the members of an include or is undecodable. */
    public void requireWhole() {
        if (firstUndecodable != null) {
            throw firstUndecodable.failure();
        }
        if (!incomplete.isEmpty()) {
            throw lacksMembers(incomplete.values().iterator().next());
        }
    }

    /** The failure is definitive: the alias exists here, so no other service may answer for it. */
    private static DefinitiveException lacksMembers(PackedEntries.Incomplete alias) {
        return new DefinitiveException(new AliasUnavailableException(
                "alias " + Excerpt.quoted(alias.name()) + " cannot include " + alias.reason(),
                alias.advice(),
                alias.include(),
                null));
    }

    /** Where the entry with this name is, or null. */
    public @Nullable Place placeOf(String name) {
        return placeOf(name, hash.ofAscii(name));
    }

    /** An ASCII name is its own bytes in any charset of an index, so it need not be encoded. */
    private @Nullable Place placeOf(String name, long nameHash) {
        for (int slot = slots.first(nameHash); !slots.isEmpty(slot); slot = slots.next(nameHash, slot)) {
            if (entries(slot).hasAsciiName(offset(slot), name)) {
                return place(slot);
            }
        }
        return AsciiCase.isAscii(name) ? null : placeOfEncoded(name);
    }

    private @Nullable Place placeOfEncoded(String name) {
        byte[] encoded = name.getBytes(charset);
        // A character that the charset lacks was encoded as '?', and must not find a name that has one.
        return new String(encoded, charset).equals(name) ? placeOf(encoded, 0, encoded.length) : null;
    }

    /** Where this index has the same name as an entry of any index, or null. */
    public @Nullable Place placeOf(Place named) {
        PackedEntries page = named.page().entries();
        return placeOf(page.bytes(), page.nameStart(named.offset()), page.nameEnd(named.offset()));
    }

    private @Nullable Place placeOf(byte[] name, int from, int to) {
        return place(probe(hash.of(name, from, to), name, from, to));
    }

    public List<Page> pages() {
        return List.of(pages);
    }

    public int pageCount() {
        return pages.length;
    }

    /** The entries of one page that lookups can find, in file order. */
    public Stream<Place> placesOn(int number) {
        return offsetsOn(number).mapToObj(entry -> new Place(pages[number], entry));
    }

    public IntStream offsetsOn(int number) {
        BlockingCall.stopIfCancelled();
        PackedEntries page = pages[number].entries();
        IntStream all = IntStream.iterate(page.first(), entry -> entry < page.limit(), page::next);
        return names == entries ? all : all.filter(entry -> isFound(new Place(pages[number], entry)));
    }

    private boolean isFound(Place place) {
        return place.equals(placeOf(place));
    }
}

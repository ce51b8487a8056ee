package org.aliasent.reactive.internal.expansion.graph;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.store.files.Page;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;

/** Numbers the aliases of an index, at a cost of four bytes each. */
public final class IndexTable implements AliasTable {

    private final AliasIndex index;
    private final List<Page> pages;
    private final IdentityHashMap<Page, Integer> pageNumbers = new IdentityHashMap<>();
    /** For each page, the number of its first alias. One more element holds the size. */
    private final int[] firsts;

    private final int[] offsets;

    /** Goes through the whole index. Blocks. */
    public IndexTable(AliasIndex index) {
        this.index = index;
        pages = index.pages();
        firsts = new int[pages.size() + 1];
        offsets = new int[index.names()];
        for (int page = 0; page < pages.size(); page++) {
            int[] onPage = index.offsetsOn(page).toArray();
            System.arraycopy(onPage, 0, offsets, firsts[page], onPage.length);
            firsts[page + 1] = firsts[page] + onPage.length;
            pageNumbers.put(pages.get(page), page);
        }
    }

    @Override
    public int size() {
        return offsets.length;
    }

    @Override
    public AliasEnt entry(int alias) {
        return place(alias).entry();
    }

    @Override
    public int find(String name) {
        Place place = index.placeOf(name);
        if (place == null) {
            return NONE;
        }
        int page = Objects.requireNonNull(pageNumbers.get(place.page()));
        return Arrays.binarySearch(offsets, firsts[page], firsts[page + 1], place.offset());
    }

    @Override
    public boolean isSame(int alias, AliasTable other, int otherAlias) {
        if (other instanceof IndexTable packed && index.charset().equals(packed.index.charset())) {
            return place(alias).isSameAs(packed.place(otherAlias));
        }
        return AliasTable.super.isSame(alias, other, otherAlias);
    }

    public Place place(int alias) {
        int page = Arrays.binarySearch(firsts, alias);
        page = page < 0 ? -page - 2 : page;
        // Skip pages that hold only duplicates, which have the same first number as the next page.
        while (firsts[page + 1] == alias) {
            page++;
        }
        return new Place(pages.get(page), offsets[alias]);
    }
}

package org.aliasent.reactive.internal.source;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.aliasent.AliasChange;
import org.aliasent.reactive.internal.parser.packed.Undecodable;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;
import org.jspecify.annotations.Nullable;

/** The changes from one version to another, found a few at a time and made only as they are emitted. */
final class Difference {

    private static final int MOST_CHANGES = 256;

    /** So that a long search for a few changes takes turns with other work. */
    private static final int MOST_COMPARISONS = 64 * 1024;

    /** Where an alias stands in each version, if it does. */
    private record Pair(@Nullable Place before, @Nullable Place after) {

        boolean differs() {
            return before == null
                    || after == null
                    || !before.isSameAs(after)
                    || (after.undecodable() != null && before.undecodable() == null);
        }

        AliasChange toChange() {
            if (after == null) {
                return new AliasChange.Removed(Objects.requireNonNull(before).entry());
            }
            Undecodable unknown = after.undecodable();
            if (unknown != null) {
                throw unknown.failure();
            }
            return before == null
                    ? new AliasChange.Added(after.entry())
                    : new AliasChange.Modified(before.entry(), after.entry());
        }
    }

    private final @Nullable AliasIndex past;
    private final AliasIndex present;
    private final Runnable onChange;
    private final int pastPages;
    private int pagesBegun;
    private Iterator<Place> places = Collections.emptyIterator();

    /** With no {@code past}, every alias is added. {@code onChange} runs as each change is emitted. */
    Difference(@Nullable AliasIndex past, AliasIndex present, Runnable onChange) {
        this.onChange = onChange;
        this.past = past;
        this.present = present;
        this.pastPages = past == null ? 0 : past.pageCount();
    }

    boolean isDone() {
        return !places.hasNext() && pagesBegun == pastPages + present.pageCount();
    }

    /** The next changes, perhaps none: first the removals, and then the rest in file order. Blocks. */
    Iterable<AliasChange> next() {
        List<Pair> found = new ArrayList<>();
        for (int compared = 0; compared < MOST_COMPARISONS && found.size() < MOST_CHANGES && !isDone(); compared++) {
            if (places.hasNext()) {
                compare(places.next(), found);
            } else {
                beginPage(pagesBegun++);
            }
        }
        return new AbstractList<>() {
            @Override
            public AliasChange get(int number) {
                onChange.run();
                return found.get(number).toChange();
            }

            @Override
            public int size() {
                return found.size();
            }
        };
    }

    private void beginPage(int page) {
        places = (past != null && page < pastPages ? past.placesOn(page) : present.placesOn(page - pastPages))
                .iterator();
    }

    private void compare(Place place, List<Pair> found) {
        if (pagesBegun <= pastPages) {
            if (present.placeOf(place) == null) {
                found.add(new Pair(place, null));
            }
            return;
        }
        Pair pair = new Pair(past == null ? null : past.placeOf(place), place);
        if (pair.differs()) {
            found.add(pair);
        }
    }
}

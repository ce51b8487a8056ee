package org.aliasent.reactive.internal.lint.checks;

import java.util.HashMap;
import java.util.Map;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.store.index.Place;

/** A small number for each alias, zero at first, in far less memory than a map would take. */
final class AliasMarks {

    /** No packed entry is shorter, so each has an element to itself. */
    private static final int SHORTEST_ENTRY = 8;

    private final Map<PackedEntries, byte[]> byPage = new HashMap<>();

    int get(Place alias) {
        return marksOn(alias)[indexOf(alias)];
    }

    void set(Place alias, int mark) {
        marksOn(alias)[indexOf(alias)] = (byte) mark;
    }

    private byte[] marksOn(Place alias) {
        return byPage.computeIfAbsent(alias.page().entries(), page -> new byte[page.size() / SHORTEST_ENTRY + 1]);
    }

    private static int indexOf(Place alias) {
        return (alias.offset() - alias.page().entries().first()) / SHORTEST_ENTRY;
    }
}

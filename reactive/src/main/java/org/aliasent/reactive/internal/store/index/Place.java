package org.aliasent.reactive.internal.store.index;

import java.nio.file.Path;
import java.util.List;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.store.files.Page;
import org.jspecify.annotations.Nullable;

/** An entry that is not unpacked yet. A database may have several files, so a line number alone does not identify it. */
public record Place(Page page, int offset) {

    public AliasEnt entry() {
        return page.entries().get(offset);
    }

    public String name() {
        return page.entries().name(offset);
    }

    public Path file() {
        return page.file();
    }

    /** For each member, the included file in which it is written, or null. */
    public List<@Nullable Path> includedFrom() {
        return page.entries().includedFrom(offset);
    }

    public int line() {
        return page.entries().line(offset);
    }

    /** The entry's size in bytes; or anything above {@code enough}, if it is larger. */
    public int size(int enough) {
        return page.entries().size(offset, enough);
    }

    /** Whether the other entry has the same name and members, wherever it stands. */
    public boolean isSameAs(Place other) {
        return page.entries().isSame(offset, other.page.entries(), other.offset);
    }
}

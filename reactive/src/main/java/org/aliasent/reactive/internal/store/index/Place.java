package org.aliasent.reactive.internal.store.index;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.packed.Undecodable;
import org.aliasent.reactive.internal.store.files.Page;
import org.jspecify.annotations.Nullable;

/** An entry that is not unpacked yet. A database may have several files, so a line number alone does not identify it. */
public record Place(Page page, int offset) {

    public AliasEnt entry() {
        return page.entries().get(offset);
    }

    /** Null if the entry's name and recipients were decoded. */
    public @Nullable Undecodable undecodable() {
        return page.entries().undecodable(offset);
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

    /** The message for an alias at that file and line, whose name this entry has already. */
    public Message describeDuplicate(String name, Path file, int line) {
        boolean sameFile = file().equals(file);
        Supplier<String> first = () -> (sameFile ? "line " : Excerpt.of(file()) + ":") + line();
        return Message.of("{} on line {} has the same name as {}, and lookups take the first", name, line, first)
                .and(sameFile ? Set.of(SENDMAIL) : Set.of(), "takes the last")
                .perhaps("merge them, which changes who gets mail, or remove one")
                .about(name);
    }
}

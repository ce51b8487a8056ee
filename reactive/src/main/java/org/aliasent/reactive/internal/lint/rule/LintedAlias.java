package org.aliasent.reactive.internal.lint.rule;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.aliasent.reactive.internal.store.index.Place;
import org.jspecify.annotations.Nullable;

/** The alias that is being linted. Its own tree and the trees of its includes share one. */
public final class LintedAlias {

    /** The alias's number in the database, or that of an earlier alias of the same name. */
    public final int number;

    /** Whether lookups miss the alias, because nothing follows its colon or an earlier one has its name. */
    public final boolean hidden;

    /** The kinds of diagnostic that a comment above the alias suppresses. */
    public final Set<String> suppressed;

    /** The programs that get something wrong in its lists which no repair mends, as far as those have been read. */
    public final Set<Program> misreadersOfLists = EnumSet.noneOf(Program.class);

    public final Row head;
    final LintedDatabase database;
    final String name;
    private @Nullable AliasEnt entry;
    private @Nullable Boolean discards;

    /** The alias gets the number {@code next} unless it is hidden, since the database is in the order of the files. */
    public LintedAlias(Tree tree, LintedDatabase database, Set<String> suppressed, int next) {
        this.database = database;
        this.suppressed = suppressed;
        head = tree.head();
        name = Objects.requireNonNullElse(tree.name(), "");
        Place place = next < database.aliases.size() ? database.aliases.place(next) : null;
        hidden = place == null || place.line() != head.number || !place.file().equals(head.file);
        number = hidden ? database.aliases.find(name) : next;
    }

    /** The alias with the members of its includes. It has none if it is hidden. */
    public AliasEnt entry() {
        if (entry == null) {
            entry = hidden ? new AliasEnt(name, List.of(), true) : database.aliases.entry(number);
        }
        return entry;
    }

    /** Whether the member gets mail: it is none of Exim's items, and no {@code :blackhole:} silences it. */
    public boolean isInEffect(Member member) {
        if (discards == null) {
            discards = entry().members().stream().anyMatch(Members::isBlackhole);
        }
        return !hidden && !discards && !member.isSpecial();
    }
}

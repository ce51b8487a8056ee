package org.aliasent.reactive.internal.lint.rule;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.graph.AliasGraph;
import org.aliasent.reactive.internal.expansion.graph.AliasTable;
import org.aliasent.reactive.internal.expansion.graph.Components;
import org.aliasent.reactive.internal.expansion.graph.IndexTable;
import org.aliasent.reactive.internal.expansion.names.Query;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Reporter;
import org.aliasent.reactive.internal.store.files.Input;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;
import org.jspecify.annotations.Nullable;

/** The whole database that is being linted, as rules see it: its aliases, their graph, and the host. */
public final class LintedDatabase {

    public final IndexTable aliases;

    /** The aliases files, without their includes. */
    public final List<Input> files;

    public final MailHost host;
    public final AliasGraph graph;
    public final Components components;

    /** Takes the diagnostics that belong to no tree, such as those found at the end. */
    public final Reporter reporter;

    /** Builds the graph, and shows each link and each loop to the surveys. Blocks. */
    public LintedDatabase(
            AliasIndex index, List<Input> files, MailHost host, Reporter reporter, List<Rule.Survey> surveys) {
        this.aliases = new IndexTable(index);
        this.files = files;
        this.host = host;
        this.reporter = reporter;
        graph = AliasGraph.of(aliases, host.rules(), link -> {
            for (Rule.Survey survey : surveys) {
                survey.onLink(link, this);
            }
        });
        components = new Components(
                graph, (aliasAt, length) -> surveys.forEach(survey -> survey.onLoop(aliasAt, length, this)));
    }

    public boolean has(String name) {
        return aliases.find(name) != AliasTable.NONE;
    }

    /** The alias that gets the mail for a name, which may be the catch-all. */
    public Optional<Integer> serving(String name) {
        int alias = aliases.serving(Query.of(name, host.rules()));
        return alias == AliasTable.NONE ? Optional.empty() : Optional.of(alias);
    }

    public String nameOf(int alias) {
        return aliases.place(alias).name();
    }

    /** Reports a fault of a whole alias, on its first line. */
    public void report(int alias, Kind kind, Message message) {
        Place place = aliases.place(alias);
        report(place.file(), place.line(), kind, message.about(place.name()));
    }

    public void report(Path file, int line, Kind kind, Message message) {
        reporter.add(file, line, kind, () -> message);
    }

    /** The name that a member has on this host, or null if it is no local recipient. */
    public @Nullable String localName(Destination member) {
        if (member instanceof Destination.LocalUser) {
            return member.value();
        }
        return member instanceof Destination.Address ? host.rules().localName(member.value()) : null;
    }
}

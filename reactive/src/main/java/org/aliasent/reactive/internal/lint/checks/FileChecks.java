package org.aliasent.reactive.internal.lint.checks;

import java.nio.file.Path;
import java.util.List;
import org.aliasent.reactive.internal.expansion.ExpansionRules;
import org.aliasent.reactive.internal.lint.portability.PortabilityChecks;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.members.MemberListener;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.jspecify.annotations.Nullable;

/** The checks that only {@code diagnostics()} makes, since they are too costly for lookups and listings. */
public final class FileChecks {

    private final ExpansionRules rules;
    private final Findings findings;
    /** Null in the GLIBC dialect, which says nothing about other programs. */
    private final @Nullable PortabilityChecks portability;

    public FileChecks(ParserDialect dialect, ExpansionRules rules, Findings findings) {
        this.rules = rules;
        this.findings = findings;
        this.portability = dialect == ParserDialect.STANDARD ? new PortabilityChecks(rules) : null;
    }

    /** Only the loops, which need no second reading. Blocks. */
    public static void reportLoops(AliasIndex index, ExpansionRules rules, Findings findings) {
        new ChainChecks(new AliasGraph(index, rules), null, findings).run();
    }

    /** What the parser must show its names and members to, if anything. */
    public @Nullable MemberListener listener() {
        return portability;
    }

    /** Blocks. */
    public void afterParsing(AliasIndex index, List<Path> filesOnDisk) {
        AliasGraph graph = new AliasGraph(index, rules);
        new ChainChecks(graph, portability, findings).run();
        if (portability != null) {
            new LocalMemberChecks(graph, findings).run();
            new CaseVariantChecks(graph, findings).run();
            filesOnDisk.forEach(file -> StaleDatabaseCheck.run(file, findings));
        }
    }
}

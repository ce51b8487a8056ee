package org.aliasent.reactive.internal.lint;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.reactive.internal.lint.routes.Loop;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.MailHost;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.store.files.AliasReader;
import org.aliasent.reactive.internal.store.files.Reading;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.IndexBuilder;
import org.aliasent.reactive.internal.threads.Lane;
import reactor.core.publisher.Mono;

/** Reads the files anew, and says what is wrong in them or how to mend it. */
public record Linter(
        AliasReader reader,
        long maxIndexBytes,
        MailHost host,
        Set<String> ignoredKinds,
        boolean reportsSuppressed,
        Lane readings,
        Lane walks) {

    public static Set<String> kinds() {
        return new Rules().kinds();
    }

    public Mono<List<Diagnostic>> diagnostics() {
        return isStandard()
                ? check(false, LintRun::diagnostics)
                : read(reading -> index(reading)
                        .flatMap(index -> walks.call(
                                () -> withLoops(index, reading.findings()).toList())));
    }

    public Mono<List<Repair>> repairs() {
        return isStandard() ? check(true, LintRun::repairs) : Mono.empty();
    }

    /** The GLIBC dialect says nothing about other programs, so its only rule is {@link Loop}. */
    private boolean isStandard() {
        return reader.options().dialect() == ParserDialect.STANDARD;
    }

    /** The index comes first, so that a rule knows where a member leads when it meets it, and no tree need be kept. */
    private <T> Mono<T> check(boolean mends, Function<LintRun, T> finish) {
        return read(reading -> index(reading.forTheLintersIndex())
                .flatMap(index -> walks.call(() -> new LintRun(this, reading, index, mends)))
                .flatMap(run -> reading.trees(run::read).then(walks.call(() -> finish.apply(run)))));
    }

    private <T> Mono<T> read(Function<Reading, Mono<T>> use) {
        return reader.read(
                        readings,
                        () -> Findings.forReport(host.server(), ignoredKinds),
                        reading -> use.apply(reading).flux())
                .single();
    }

    private Mono<AliasIndex> index(Reading reading) {
        return new IndexBuilder(reading, maxIndexBytes, 0).build();
    }

    /** How many loops the index has. Blocks. */
    public int countLoops(AliasIndex index) {
        return withLoops(index, Findings.forLog()).warningCount();
    }

    private Findings withLoops(AliasIndex index, Findings findings) {
        new LintedDatabase(index, reader.inputs(), host, findings, List.of(new Loop(0)));
        return findings;
    }
}

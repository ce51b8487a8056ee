package org.aliasent.reactive.internal.lint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.reactive.internal.expansion.AliasGraph;
import org.aliasent.reactive.internal.expansion.IndexTable;
import org.aliasent.reactive.internal.lint.mistakes.MistakeRules;
import org.aliasent.reactive.internal.lint.routes.Loop;
import org.aliasent.reactive.internal.lint.routes.RouteRules;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Exceptions;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Site;
import org.aliasent.reactive.internal.lint.spelling.SpellingRules;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.store.files.AliasReader;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.IndexBuilder;
import org.aliasent.reactive.internal.threads.Lane;
import reactor.core.publisher.Mono;

/** Reads the files anew, and says what is wrong in them or how to mend it. */
public record Linter(AliasReader reader, long maxIndexBytes, Site site, Lane readings, Lane walks) {

    public static Set<String> kinds() {
        List<Kind> kinds = new ArrayList<>(List.of(Problem.values()));
        rules().forEach(rule -> kinds.add(rule.kind()));
        kinds.addAll(List.of(Exceptions.BAD_EXCEPTION, Unrendered.ENCRYPTED, Unrendered.TEMPLATE));
        return Collections.unmodifiableSet(
                new TreeSet<>(kinds.stream().map(Kind::kind).toList()));
    }

    /** Mistakes come first, since a member that has one draws no note. */
    static List<Rule> rules() {
        return Stream.of(MistakeRules.create(), SpellingRules.create(), RouteRules.create())
                .flatMap(List::stream)
                .toList();
    }

    public Mono<List<Diagnostic>> diagnostics() {
        return run(Check::diagnostics);
    }

    public Mono<List<Repair>> repairs() {
        return reader.options().dialect() == ParserDialect.STANDARD ? run(Check::repairs) : Mono.empty();
    }

    private <T> Mono<T> run(BiFunction<Check, AliasIndex, T> finish) {
        return reader.read(
                        readings,
                        () -> Findings.forReport(site.server()),
                        reading -> readings.call(() -> new Check(reading, reader.inputs(), site))
                                .flatMap(check -> new IndexBuilder(reading, maxIndexBytes, 0)
                                        .build()
                                        .flatMap(index -> walks.call(() -> finish.apply(check, index))))
                                .flux())
                .single();
    }

    /** Blocks. */
    public int countLoops(AliasIndex index) {
        Checked database = new Checked(new IndexTable(index), reader.inputs(), site, Findings.forLog());
        new Loop().atEnd(database, AliasGraph.of(database.aliases(), site.rules(), link -> {}));
        return database.findings().warningCount();
    }
}

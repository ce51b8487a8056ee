package org.aliasent.reactive.internal.parser.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.internal.expansion.ExpansionRules;
import org.aliasent.reactive.internal.lint.mistakes.MistakeRules;
import org.aliasent.reactive.internal.lint.routes.RouteRules;
import org.aliasent.reactive.internal.lint.rule.Exceptions;
import org.aliasent.reactive.internal.lint.rule.Inspection;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Site;
import org.aliasent.reactive.internal.lint.spelling.SpellingRules;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.parser.text.ParserOptions;

/** All that the parser makes of some bytes, when they are fed in pieces of the given sizes. */
record Parsed(List<AliasEnt> entries, List<String> places, List<Diagnostic> diagnostics, String failure) {

    static Parsed of(byte[] input, ParserOptions options, Includes includes, IntSupplier pieceSizes) {
        Parsed forLookups = of(input, options, includes, pieceSizes, false);
        Parsed forReport = of(input, options, includes, pieceSizes, true);
        // Wanting notes turns the fast path off, which must change nothing but the diagnostics.
        assertThat(forReport.with(List.of())).isEqualTo(forLookups.with(List.of()));
        assertThat(forReport.diagnostics)
                .containsAll(forLookups.diagnostics.stream()
                        .filter(logged -> !logged.kind().equals("more-warnings"))
                        .toList());
        return forReport.with(Stream.concat(forLookups.diagnostics.stream(), forReport.diagnostics.stream())
                .toList());
    }

    private Parsed with(List<Diagnostic> others) {
        return new Parsed(entries, places, others, failure);
    }

    private static Parsed of(
            byte[] input, ParserOptions options, Includes includes, IntSupplier pieceSizes, boolean report) {
        Findings findings = report ? Findings.forReport() : Findings.forLog();
        AliasParser parser = new AliasParser(Path.of("/aliases"), options, includes, findings);
        if (report && options.dialect() == ParserDialect.STANDARD) {
            Site site = new Site(new ExpansionRules(Set.of("local"), "+", 100, 100, null), null, null, List.of());
            List<Rule> rules = Stream.of(MistakeRules.create(), SpellingRules.create(), RouteRules.create())
                    .flatMap(List::stream)
                    .toList();
            parser.setListener(new Inspection(rules, site, findings, new Exceptions(Set.of(), findings)));
        }
        List<AliasEnt> entries = new ArrayList<>();
        List<String> places = new ArrayList<>();
        try {
            int from = 0;
            do {
                int to = (int) Math.min(input.length, (long) from + pieceSizes.getAsInt());
                parser.feed(Chunk.of(Arrays.copyOfRange(input, from, to), to == input.length));
                while (parser.hasWork()) {
                    PackedEntries batch = parser.nextBatch();
                    batch.forEach(entries::add);
                    for (int entry = batch.first(); entry < batch.limit(); entry = batch.next(entry)) {
                        places.add(batch.line(entry) + (batch.isHidden(entry) ? " hidden" : ""));
                    }
                }
                from = to;
            } while (from < input.length);
            return new Parsed(entries, places, findings.toList(), "");
        } catch (AliasException refused) {
            return new Parsed(entries, places, findings.toList(), refused.getMessage());
        }
    }
}

package org.aliasent.reactive.internal.parser.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.parser.members.MemberChecks;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.aliasent.reactive.internal.parser.syntax.TreeBuilder;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.parser.text.ParserOptions;

/** All that the parser makes of some bytes, when they are fed in pieces of the given sizes. */
record Parsed(List<AliasEnt> entries, List<String> places, List<Diagnostic> diagnostics, String failure) {

    static Parsed of(byte[] input, ParserOptions options, IncludeResolver includes, IntSupplier pieceSizes) {
        Parsed forLookups = of(input, options, includes, pieceSizes, false);
        Parsed forReport = of(input, options, includes, pieceSizes, true);
        // Building trees turns the fast path off, which must change nothing but the diagnostics.
        assertThat(forReport.with(List.of())).isEqualTo(forLookups.with(List.of()));
        if (forReport.failure.isEmpty()) {
            assertThat(forReport.diagnostics)
                    .map(Parsed::place)
                    .containsAll(forLookups.diagnostics.stream()
                            .filter(logged -> !logged.kind().equals("more-warnings"))
                            .map(Parsed::place)
                            .toList());
        }
        return forReport.with(Stream.concat(forLookups.diagnostics.stream(), forReport.diagnostics.stream())
                .toList());
    }

    private static String place(Diagnostic found) {
        return found.file() + ":" + found.line() + " " + found.kind();
    }

    /** Reports the parser's findings, and what it leaves to the rules of those that it logs. */
    private static void report(Tree tree, Findings findings) {
        for (Row row : tree.rows()) {
            assertThat(row.nodes.stream().map(Node::source).collect(Collectors.joining()))
                    .isEqualTo(row.source);
            row.findings.forEach(found -> findings.add(row.file, row.number, found.kind(), found::message));
            for (Node node : row.nodes) {
                assertThat(!node.is(Node.Type.BLANK) || node.text().matches("[\\s\\u00a0\\u2007\\u202f]+"))
                        .as(row.source)
                        .isTrue();
                if (node.is(Node.Type.COMMA)
                        && (node.before == null || node.before.member == null || node.before.row != row)) {
                    findings.add(row.file, row.number, Problem.EMPTY_MEMBER, MemberChecks::describeLoneComma);
                }
            }
        }
        for (Member member : tree.members()) {
            assertThat(member.parts.size() > 1 || member.first().text().equals(member.text))
                    .as(member.text)
                    .isTrue();
            Finding mistake = MemberChecks.mistake(member.text, member.destination());
            if (mistake != null) {
                findings.add(member.row().file, member.row().number, mistake.kind(), mistake::message);
            }
        }
    }

    private Parsed with(List<Diagnostic> others) {
        return new Parsed(entries, places, others, failure);
    }

    private static Parsed of(
            byte[] input, ParserOptions options, IncludeResolver includes, IntSupplier pieceSizes, boolean report) {
        Findings findings = report ? Findings.forReport(null, Set.of()) : Findings.forLog();
        Path file = Path.of("/aliases");
        boolean buildsTrees = report && options.dialect() == ParserDialect.STANDARD;
        AliasParser parser = new AliasParser(
                file,
                options,
                includes,
                buildsTrees ? new TreeBuilder(file, tree -> report(tree, findings)) : findings);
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
                        places.add(batch.line(entry)
                                + (batch.isHidden(entry) ? " hidden" : "")
                                + (batch.undecodable(entry) != null ? " undecodable" : ""));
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

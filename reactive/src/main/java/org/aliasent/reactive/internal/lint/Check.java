package org.aliasent.reactive.internal.lint;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.aliasent.Destination;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.reactive.internal.expansion.AliasGraph;
import org.aliasent.reactive.internal.expansion.AliasTable;
import org.aliasent.reactive.internal.expansion.IndexTable;
import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.lint.repair.Advisor;
import org.aliasent.reactive.internal.lint.repair.Bench;
import org.aliasent.reactive.internal.lint.repair.Mender;
import org.aliasent.reactive.internal.lint.repair.Spellings;
import org.aliasent.reactive.internal.lint.routes.Loop;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Exceptions;
import org.aliasent.reactive.internal.lint.rule.Inspection;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Site;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.store.files.Input;
import org.aliasent.reactive.internal.store.files.Reading;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.jspecify.annotations.Nullable;

/** One run of the linter over one reading. Once that is indexed, every method blocks. */
final class Check {

    private final Reading reading;
    private final List<Input> files;
    private final Site site;
    private final List<Rule> rules;
    private final Exceptions exceptions;
    private final Bench bench;
    private final Spellings spellings;
    /** For each included file, an alias that includes it. */
    private final Map<Path, String> includers = new HashMap<>();

    Check(Reading reading, List<Input> files, Site site) {
        this.reading = reading;
        this.files = files;
        this.site = site;
        // The GLIBC dialect says nothing about other programs.
        boolean standard = reading.options().dialect() == ParserDialect.STANDARD;
        rules = standard ? Linter.rules() : List.of(new Loop());
        exceptions = new Exceptions(Linter.kinds(), reading.findings());
        bench = new Bench(reading, site, Linter::rules);
        spellings = new Spellings(bench, rules);
        if (standard) {
            Inspection inspection = new Inspection(rules, site, reading.findings(), exceptions);
            inspection.alsoShow(this::noteIncluder);
            reading.setListener(inspection);
        }
    }

    private void noteIncluder(Written member) {
        if (member.includeDepth() > 0) {
            includers.putIfAbsent(member.file(), member.alias().name());
        }
    }

    List<Diagnostic> diagnostics(AliasIndex index) {
        Checked database = new Checked(new IndexTable(index), files, site, reading.findings());
        AliasGraph graph = applyRules(database);
        List<Finding> advised = new ArrayList<>();
        findingsByFile().forEach((file, found) -> {
            Advisor advisor = new Advisor(
                    bench, spellings, (alias, guess) -> accepts(alias, guess, database, graph), file, includerOf(file));
            found.stream().map(advisor::advise).forEach(advised::add);
        });
        return reading.findings().toList(advised);
    }

    List<Repair> repairs(AliasIndex index) {
        applyRules(new Checked(new IndexTable(index), files, site, reading.findings()));
        List<Repair> repairs = new ArrayList<>();
        findingsByFile().forEach((file, found) -> {
            // A file that is both would be read in two ways.
            if (!found.isEmpty() && !(isAliasesFile(file) && includers.containsKey(file))) {
                repairs.addAll(new Mender(bench, spellings, found, exceptions).repairs(includerOf(file)));
            }
        });
        return repairs;
    }

    private AliasGraph applyRules(Checked database) {
        exceptions.endOfInput();
        AliasGraph graph = AliasGraph.of(database.aliases(), site.rules(), link -> {
            for (Rule rule : rules) {
                rule.onLink(link, database);
            }
        });
        rules.forEach(rule -> rule.atEnd(database, graph));
        return graph;
    }

    private Map<Path, List<Finding>> findingsByFile() {
        Map<Path, List<Finding>> byFile = exceptions
                .apply(withOneForEachCause(reading.findings().kept()))
                .stream()
                .collect(Collectors.groupingBy(Finding::file, TreeMap::new, Collectors.toList()));
        byFile.replaceAll((file, found) -> Unrendered.explain(found, () -> reading.readAgain(file)));
        return byFile;
    }

    private List<Finding> withOneForEachCause(List<Finding> all) {
        Map<Kind, Set<Kind>> superseding = rules.stream().collect(Collectors.toMap(Rule::kind, Rule::supersedes));
        Set<List<Object>> superseded = new HashSet<>();
        for (Finding found : all) {
            superseding
                    .getOrDefault(found.kind(), Set.of())
                    .forEach(kind -> superseded.add(Arrays.asList(found.file(), found.line(), kind, found.member())));
            if (found.is(Problem.INDENTED_ENTRY)) {
                superseded.add(List.of(found.file(), found.line()));
            }
        }
        return all.stream()
                .filter(found ->
                        !superseded.contains(Arrays.asList(found.file(), found.line(), found.kind(), found.member())))
                // An alias that is read as members has its colon in the first of them.
                .filter(found ->
                        !(superseding.getOrDefault(found.kind(), Set.of()).contains(Problem.MISSING_COMMA)
                                && superseded.contains(List.of(found.file(), found.line()))))
                .toList();
    }

    private boolean accepts(String name, Destination guess, Checked database, AliasGraph graph) {
        int alias = database.aliases().find(name);
        if (alias == AliasTable.NONE) {
            return false;
        }
        Link link = Link.of(
                database.aliases(), site.rules(), alias, database.aliases().entry(alias), guess);
        return Linter.rules().stream().noneMatch(rule -> rule.objectsTo(link, database, graph));
    }

    private @Nullable String includerOf(Path file) {
        return isAliasesFile(file) ? null : includers.getOrDefault(file, "a");
    }

    private boolean isAliasesFile(Path file) {
        return files.stream().anyMatch(input -> input.path().equals(file));
    }
}

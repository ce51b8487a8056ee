package org.aliasent.reactive.internal.lint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.reactive.internal.lint.FileState.Mending;
import org.aliasent.reactive.internal.lint.layout.ByteOrderMark;
import org.aliasent.reactive.internal.lint.layout.InlineComment;
import org.aliasent.reactive.internal.lint.mistakes.Duplicate;
import org.aliasent.reactive.internal.lint.repair.Advisor;
import org.aliasent.reactive.internal.lint.repair.Mender;
import org.aliasent.reactive.internal.lint.repair.Trials;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.LintedAlias;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.rule.Suppressions;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.aliasent.reactive.internal.parser.syntax.TreeReader;
import org.aliasent.reactive.internal.store.files.Reading;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;
import org.jspecify.annotations.Nullable;

/** One run of the linter over the trees of one version of the files. Every method blocks. */
final class LintRun implements TreeReader {

    private final Rules rules = new Rules();

    /** By absolute path, since one alias may name a list by a relative path and another by an absolute one. */
    private final Map<Path, FileState> files = new HashMap<>();

    private final Findings findings;
    private final Suppressions suppressions;
    private final LintedDatabase database;
    private final Advisor advisor;
    private final Mender mender;
    private final boolean mends;

    /** Whether byte-order marks must stay: without one, a file would be read in the charset that the user set. */
    private final boolean needsMarks;

    /** The file and line of each alias whose name is given twice. */
    private final Set<List<Object>> duplicates = new HashSet<>();

    private @Nullable Path lastPassedOver;
    private int nextAlias;
    private @Nullable LintedAlias alias;

    /** With {@code mends}, the run makes repairs in place of messages. */
    LintRun(Linter linter, Reading reading, AliasIndex index, boolean mends) {
        this.mends = mends;
        findings = reading.findings();
        suppressions = new Suppressions(rules.kinds(), !linter.reportsSuppressed(), findings);
        database = new LintedDatabase(index, linter.reader().inputs(), linter.host(), suppressions, rules.surveys);
        Trials trials = new Trials(reading.newIncludes(), reading.options(), rules.ofTrials);
        advisor = new Advisor(trials, rules.surveys);
        mender = new Mender(trials, advisor, findings);
        needsMarks = reading.options().charset() != null
                && !UTF_8.equals(reading.options().charset());
    }

    /** The index has the entry's name and members, and if those are ordinary, few rules need see more. */
    @Override
    public boolean passesOver(Path file, int line) {
        Place place = nextAliasAt(file, line);
        boolean passes = place != null
                && !suppressions.covers(file, line)
                && !rules.ofFiles.mayReport(nextAlias, place.entry(), database);
        if (passes) {
            nextAlias++;
            lastPassedOver = file;
        }
        return passes;
    }

    @Override
    public void read(Tree tree) {
        if (alias == null || alias.head != tree.head()) {
            alias = new LintedAlias(tree, database, suppressions.open(tree), nextAlias);
            nextAlias += alias.hidden ? 0 : 1;
        }
        List<Fault> faults = rules.ofFiles.of(tree, alias);
        suppressions.read(tree);
        Path path = tree.top().file;
        FileState file = files.computeIfAbsent(path.toAbsolutePath(), first -> new FileState(path));
        file.included.add(tree.top().includeDepth > 0);
        file.unfinished.read(tree, faults, suppressions);
        if (mends || !faults.isEmpty()) {
            noteDoubts(tree, faults, file);
        }
        if (faults.isEmpty()) {
            return;
        }
        Mending mending = new Mending(new HashSet<>(), new HashSet<>());
        List<Fault> shown =
                faults.stream().filter(fault -> take(fault, file, mending)).toList();
        mending.wanted().removeAll(mending.held());
        if (!mends) {
            show(shown, mending, file);
        } else if (!mending.wanted().isEmpty()) {
            mend(faults.get(0).context, mending, file);
        }
    }

    private void noteDoubts(Tree tree, List<Fault> faults, FileState file) {
        file.hasLineFeed |= tree.top().file.equals(lastPassedOver);
        file.noteLineEnds(tree, faults);
        for (Fault fault : faults) {
            if (mends && fault.rule instanceof Duplicate) {
                Place first = database.aliases.place(fault.context.alias.number);
                duplicates.add(List.of(first.file(), first.line()));
                duplicates.add(List.of(fault.row.file, fault.row.number));
            }
        }
    }

    /** Marks the fault for mending, and returns true if it is to be shown too. */
    private boolean take(Fault fault, FileState file, Mending mending) {
        boolean suppressed = suppressions.hides(fault);
        boolean wanted = !suppressed && findings.wants(fault.rule, fault.message);
        Boolean firstWasShown = (fault.oncePerFile && !(suppressed && fault.context.included))
                ? file.givenOnce.putIfAbsent(fault.message.programs(), wanted)
                : null;
        if (suppressed || findings.ignores(fault.rule) || (needsMarks && fault.rule instanceof ByteOrderMark)) {
            mending.held().add(fault.kind);
        } else if (wanted && fault.hasFix() && !Boolean.FALSE.equals(firstWasShown)) {
            mending.wanted().add(fault.kind);
        }
        if (wanted && fault.context.included && fault.isInTheText() && !fault.hasFix()) {
            fault.context.alias.misreadersOfLists.addAll(
                    fault.rule.isWarning() ? Program.SERVERS : fault.message.programs());
        }
        return wanted && firstWasShown == null;
    }

    /** Advice is firm only if the patch would follow it, so the repair is tried here too. */
    private void show(List<Fault> faults, Mending mending, FileState file) {
        Set<String> mended = null;
        for (Fault fault : faults) {
            if (fault.context.included && !file.shown.add(List.of(fault.row.number, fault.message.text(null)))) {
                continue;
            }
            if (findings.hasRoomFor(fault.rule, fault.message)) {
                if (mended == null && fault.hasFix() && !fault.isOfTheFile && !file.hasLoneCarriageReturn) {
                    mended = mender.repair(fault.context, mending.wanted(), mending.held())
                            .map(Repair::kinds)
                            .orElse(Set.of());
                }
                advisor.advise(fault, fault.isOfTheFile || (mended != null && mended.contains(fault.kind)));
            }
            findings.add(fault.row.file, fault.row.number, fault.rule, () -> withAlias(fault));
        }
    }

    private Message withAlias(Fault fault) {
        String name = aliasOf(fault);
        return name == null ? fault.message : fault.message.about(name);
    }

    /** The comments below an alias are in its tree, but no part of it. An unsafe one hides the next alias. */
    private @Nullable String aliasOf(Fault fault) {
        Row row = fault.row;
        if (fault.oncePerFile) {
            return null;
        }
        if (fault.context.included
                || !row.isFiller()
                || row.first().after != null
                || fault.rule instanceof InlineComment) {
            return fault.context.tree.name();
        }
        Place next = fault.rule == Problem.UNSAFE_COMMENT ? nextAliasAt(row.file, row.number + 1) : null;
        return next == null ? null : next.name();
    }

    /** The index's next alias, if it starts on that line. */
    private @Nullable Place nextAliasAt(Path file, int line) {
        Place next = nextAlias < database.aliases.size() ? database.aliases.place(nextAlias) : null;
        return next != null && next.line() == line && next.file().equals(file) ? next : null;
    }

    private void mend(RuleContext context, Mending mending, FileState file) {
        int line = context.tree.top().number;
        Mending earlier = context.included ? file.mended.putIfAbsent(line, mending) : null;
        if (earlier == null || earlier.wanted().addAll(mending.wanted())) {
            Mending all = Objects.requireNonNullElse(earlier, mending);
            all.held().removeAll(all.wanted());
            Optional<Repair> repair = mender.repair(context, all.wanted(), all.held());
            repair.ifPresent(found -> file.repairs.put(line, found));
            file.hasDoubt |=
                    repair.map(Repair::after).orElseGet(context.tree::source).contains("\r");
        }
    }

    List<Diagnostic> diagnostics() {
        rules.surveys.forEach(rule -> rule.atEnd(database));
        suppressions.reportUnused();
        files.values().forEach(file -> file.unfinished.report(findings));
        return findings.toList();
    }

    List<Repair> repairs() {
        files.values().removeIf(file -> !file.mayBeRepaired());
        Stream<FileState> inOrder = new TreeMap<>(files).values().stream();
        return inOrder.flatMap(file -> file.repairs.values().stream())
                .filter(repair -> !wakesADuplicate(repair))
                .toList();
    }

    /** A server misses a name that has a mark or a no-break space, and so takes the other alias of that name. */
    private boolean wakesADuplicate(Repair repair) {
        return duplicates.contains(List.of(repair.file(), repair.line()))
                && !Collections.disjoint(repair.kinds(), Set.of("byte-order-mark", "no-break-space"));
    }
}

package org.aliasent.reactive.internal.lint;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.aliasent.Repair;
import org.aliasent.reactive.internal.lint.layout.LineEnding;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Tree;

/** What is known of an aliases file or an included one. */
final class FileState {

    /** The kinds to mend in a tree, and those that must stay as they are. */
    record Mending(Set<String> wanted, Set<String> held) {}

    final UnfinishedFile unfinished;
    final Map<Integer, Repair> repairs = new TreeMap<>();

    /** Whether the file was read as an include, as an aliases file, or as both. The last gets no repairs. */
    final Set<Boolean> included = new HashSet<>();

    /** For the faults that are shown once in a file, by their programs: whether the first was shown. */
    final Map<Set<Program>, Boolean> givenOnce = new HashMap<>();

    /** How each tree of an included file was mended. A later alias may include it with fewer suppressions. */
    final Map<Integer, Mending> mended = new HashMap<>();

    /** What has been shown of an included file, which is read again for each alias that includes it. */
    final Set<List<Object>> shown = new HashSet<>();

    boolean hasLineFeed;
    boolean hasLoneCarriageReturn;

    /** Whether a text is in doubt, or a lone CR could not be mended. */
    boolean hasDoubt;

    FileState(Path file) {
        unfinished = new UnfinishedFile(file);
    }

    void noteLineEnds(Tree tree, List<Fault> faults) {
        hasLineFeed |= tree.rows().stream().anyMatch(row -> row.source.endsWith("\n"));
        hasLoneCarriageReturn |= tree.rows().stream().anyMatch(LineEnding::isLone);
        hasDoubt |= faults.stream().anyMatch(Fault::isDoubt);
    }

    /** A lone CR surely ends a line only if all lines end so, and they then read well. */
    boolean mayBeRepaired() {
        return !unfinished.isUnfinished()
                && included.size() == 1
                && !(hasLoneCarriageReturn && (hasLineFeed || hasDoubt));
    }
}

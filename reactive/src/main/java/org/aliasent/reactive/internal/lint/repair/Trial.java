package org.aliasent.reactive.internal.lint.repair;

import java.util.List;
import java.util.Set;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;

/**
 * What the parser and the rules about single members make of a block.
 *
 * @param meaning for each entry, its name and then its destinations
 * @param members those of the block itself, in order
 * @param findings for all programs. Its lines count from the block's first.
 */
record Trial(List<List<Object>> meaning, List<Written> members, List<Finding> findings) {

    /** Whether this has fewer of some kind, and more of none. */
    boolean isBetterThan(Trial other) {
        return findings.size() < other.findings.size()
                && findings.stream().map(Finding::kind).distinct().allMatch(kind -> count(kind) <= other.count(kind));
    }

    /** Whether this has the same meaning, and as many findings of these kinds. */
    boolean keeps(Set<Kind> kinds, Trial other) {
        return meaning.equals(other.meaning) && kinds.stream().allMatch(kind -> count(kind) == other.count(kind));
    }

    long count(Kind kind) {
        return findings.stream().filter(found -> found.is(kind)).count();
    }
}

package org.aliasent.reactive.internal.lint.repair;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.Repair;
import org.aliasent.reactive.internal.lint.rule.Edits;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Inspection;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.aliasent.reactive.internal.parser.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Makes the repair of a tree: the fixes of its diagnostics, if nothing in it is in doubt, and they leave no diagnostic
 * in their place and keep every destination. Blocks.
 */
public final class Mender {

    /** One fix may leave work for another, as removing an empty member does on a line that also has a comment. */
    private static final int MOST_PASSES = 5;

    /** The UTF-8 of U+FFFD, with a char for each byte. */
    private static final Pattern REPLACEMENT = Pattern.compile("\\xEF\\xBF\\xBD");

    private final Trials trials;
    private final Advisor advisor;
    private final Findings findings;

    /** {@code findings} says which faults concern the user. */
    public Mender(Trials trials, Advisor advisor, Findings findings) {
        this.trials = trials;
        this.advisor = advisor;
        this.findings = findings;
    }

    /** Mends the faults of the {@code wanted} kinds, and leaves each of the {@code held} ones as it is. */
    public Optional<Repair> repair(RuleContext context, Set<String> wanted, Set<String> held) {
        Tree tree = context.tree;
        Charset charset = tree.charset();
        Trials.Trial original = charset == null ? null : trials.read(tree.source(), tree.following(), context);
        if (charset == null || original == null) {
            return Optional.empty();
        }
        // A trial does not see the lines around the tree, which may cast a doubt too.
        boolean hasDoubt = original.hasDoubt() || context.faults.stream().anyMatch(Fault::isDoubt);
        Trials.Trial mended = hasDoubt ? null : mendSafely(original, wanted, held, context);
        if (mended == null || !isClean(mended, original, held, context)) {
            Set<String> ofTheFile = original.faults().stream()
                    .filter(fault -> fault.isOfTheFile && wanted.contains(fault.kind))
                    .map(fault -> fault.kind)
                    .collect(Collectors.toSet());
            mended = mendSafely(original, ofTheFile, held, context);
        }
        return mended == null ? Optional.empty() : Optional.of(toRepair(context, charset, original, mended, wanted));
    }

    /** Null unless the edits end a fault, bring none, and keep all else. */
    private Trials.@Nullable Trial mendSafely(
            Trials.Trial before, Set<String> kinds, Set<String> held, RuleContext context) {
        Trials.Trial after = mend(before, kinds, context);
        boolean isSafe = after != null
                && !Collections.disjoint(kinds, after.kindsMendedSince(before))
                && after.isNoWorseThan(before)
                && after.meaning().equals(before.meaning())
                && replacementsIn(after) == replacementsIn(before)
                && held.stream().allMatch(kind -> after.count(kind) == before.count(kind));
        return isSafe ? after : null;
    }

    /**
     * Whether no doubt is left, nor a diagnostic that the user would be shown on a line that has changed. A fault on
     * another line, or in a list of the alias, must not concern a server whose reading changes: that server might meet
     * it for the first time.
     */
    private boolean isClean(Trials.Trial after, Trials.Trial before, Set<String> held, RuleContext context) {
        Set<String> unchanged = before.lines();
        Set<String> mended = after.kindsMendedSince(before);
        Set<Program> moved = serversOf(before.faults().stream().filter(fault -> mended.contains(fault.kind)));
        return !after.hasDoubt()
                && after.count(Problem.NO_MEMBERS.kind()) == 0
                && (context.included || Collections.disjoint(context.alias.misreadersOfLists, moved))
                && after.faults().stream()
                        .filter(left -> left.isInTheText() && !left.isOfTheFile)
                        .filter(left -> !held.contains(left.kind) && findings.wants(left.rule, left.message))
                        .allMatch(left -> left.edits == null
                                && unchanged.contains(left.row.text())
                                && Collections.disjoint(left.message.programs(), moved));
    }

    /** The servers that may deliver differently once these faults are mended. */
    private static Set<Program> serversOf(Stream<Fault> faults) {
        return faults.flatMap(fault -> Stream.concat(fault.message.programs().stream(), fault.alsoMoves.stream()))
                .filter(Program.SERVERS::contains)
                .collect(Collectors.toSet());
    }

    /** An edit that writes decoded text back would turn the bytes that could not be decoded into U+FFFD. */
    private static long replacementsIn(Trials.Trial trial) {
        return REPLACEMENT.matcher(trial.source()).results().count();
    }

    /** Applies the fixes of these kinds, and then those of any new faults that the fixes bring. */
    private Trials.@Nullable Trial mend(Trials.Trial start, Set<String> kinds, RuleContext context) {
        Set<String> present = start.kinds();
        Trials.Trial trial = start;
        for (int pass = 0; pass < MOST_PASSES && trial != null; pass++) {
            StringBuilder source = new StringBuilder();
            for (Tree tree : trial.trees()) {
                Edits edits = new Edits(tree);
                for (Fault fault : trial.faults()) {
                    boolean isWanted = kinds.contains(fault.kind)
                            ? findings.wants(fault.rule, fault.message)
                            : !present.contains(fault.kind);
                    if (fault.context.tree.top() == tree.top() && isWanted) {
                        advisor.edit(fault, edits);
                    }
                }
                source.append(edits.apply());
            }
            if (source.toString().equals(trial.source())) {
                break;
            }
            trial = trials.read(source.toString(), context.tree.following(), context);
        }
        return trial;
    }

    private static Repair toRepair(
            RuleContext context, Charset ofFile, Trials.Trial before, Trials.Trial after, Set<String> wanted) {
        Set<String> mended = after.kindsMendedSince(before);
        // Where a server misreads the layout, any edit may change what it makes of the lines.
        Set<Program> misreaders = before.hasDoubt()
                ? Program.SERVERS
                : serversOf(context.faults.stream()
                        .filter(fault -> mended.contains(fault.kind) || fault.stage == Inspection.Stage.LAYOUT));
        Set<String> servers = misreaders.stream().map(Program::id).collect(Collectors.toSet());
        Row top = context.tree.top();
        int kept = unchangedTail(context.tree, after.source());
        byte[] old = toBytes(before.source(), kept, ofFile);
        byte[] mendedBytes = toBytes(after.source(), kept, ofFile);
        Charset charset = Utf8.isValid(old, 0, old.length) && Utf8.isValid(mendedBytes, 0, mendedBytes.length)
                ? UTF_8
                : ISO_8859_1;
        Set<String> kinds = mended.stream().filter(wanted::contains).collect(Collectors.toSet());
        return new Repair(
                top.file,
                top.number,
                new String(old, charset),
                new String(mendedBytes, charset),
                charset,
                kinds,
                servers);
    }

    /** The length of the unchanged lines at the tree's end, such as the comments above the next alias. */
    private static int unchangedTail(Tree tree, String mended) {
        int length = 0;
        for (Row row = tree.rows().get(tree.rows().size() - 1);
                row != null && row != tree.top() && row.isFiller();
                row = row.previous) {
            String line = row.source;
            if (!mended.startsWith("\n" + line, mended.length() - length - line.length() - 1)) {
                break;
            }
            length += line.length();
        }
        return length;
    }

    private static byte[] toBytes(String source, int leftOut, Charset ofFile) {
        byte[] bytes = source.substring(0, source.length() - leftOut).getBytes(ISO_8859_1);
        return ofFile.equals(UTF_8) ? bytes : new String(bytes, UTF_8).getBytes(ofFile);
    }
}

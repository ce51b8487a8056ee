package org.aliasent.reactive.internal.lint.repair;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.Repair;
import org.aliasent.reactive.internal.lint.rule.Ambiguities;
import org.aliasent.reactive.internal.lint.rule.Edits;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Inspection;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.parser.text.Utf8;
import org.jspecify.annotations.Nullable;

/** Makes the repair of a tree: the fixes of its diagnostics, if they bring no new one and keep every destination. Blocks. */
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
        // Try all kinds at once, then each alone, and start again after each success.
        List<Set<String>> attempts = Stream.concat(
                        Stream.of(wanted), wanted.stream().sorted().map(Set::of))
                .distinct()
                .toList();
        Trials.Trial best = original;
        for (int attempt = 0; attempt < attempts.size(); attempt++) {
            Trials.Trial before = best;
            Trials.Trial after = mend(before, attempts.get(attempt), context);
            if (after != null
                    && after.isBetterThan(before)
                    && wanted.stream().anyMatch(kind -> after.count(kind) < before.count(kind))
                    && after.meaning().equals(before.meaning())
                    && replacementsIn(after) == replacementsIn(before)
                    && held.stream().allMatch(kind -> after.count(kind) == before.count(kind))) {
                best = after;
                attempt = -1;
            }
        }
        return best.source().equals(original.source())
                ? Optional.empty()
                : Optional.of(toRepair(context, charset, original, best, wanted));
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
                int unclear = Ambiguities.firstUnclearLine(tree);
                for (Fault fault : trial.faults()) {
                    boolean isWanted = kinds.contains(fault.kind)
                            ? findings.wants(fault.rule, fault.misreaders)
                            : !present.contains(fault.kind);
                    if (fault.context.tree.top() == tree.top()
                            && isWanted
                            && (fault.row.number < unclear || fault.oncePerFile)) {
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
        Set<String> mended = before.kinds().stream()
                .filter(kind -> after.count(kind) < before.count(kind))
                .collect(Collectors.toSet());
        // Where a server misreads the layout, any edit may change what it makes of the lines.
        Stream<Program> misreaders = Ambiguities.firstUnclearLine(context.tree) < Integer.MAX_VALUE
                ? Program.SERVERS.stream()
                : context.faults.stream()
                        .filter(fault -> mended.contains(fault.kind) || fault.stage == Inspection.Stage.LAYOUT)
                        .flatMap(fault -> Stream.concat(fault.misreaders.stream(), fault.alsoMoves.stream()));
        Set<String> servers = misreaders
                .filter(Program.SERVERS::contains)
                .map(server -> AsciiCase.fold(server.name()))
                .collect(Collectors.toSet());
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

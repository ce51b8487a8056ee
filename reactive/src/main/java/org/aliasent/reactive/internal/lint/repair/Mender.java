package org.aliasent.reactive.internal.lint.repair;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.Repair;
import org.aliasent.reactive.internal.lint.rule.Exceptions;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.threads.Task;
import org.jspecify.annotations.Nullable;

/** Finds the repairs of one file: edits that end some of its diagnostics, bring no new one, and keep every destination. */
public final class Mender {

    private static final Pattern BEFORE_FILLER = Pattern.compile("\n(?=[#\n])");

    private final Bench bench;
    private final Spellings spellings;
    private final List<Finding> findings;
    private final Exceptions exceptions;
    private final boolean mendsLineEnds;

    /** Only {@code findings} are mended, which are all in one file. */
    public Mender(Bench bench, Spellings spellings, List<Finding> findings, Exceptions exceptions) {
        this.exceptions = exceptions;
        this.bench = bench;
        this.spellings = spellings;
        this.findings =
                findings.stream().sorted(Comparator.comparingInt(Finding::line)).toList();
        this.mendsLineEnds = findings.stream().anyMatch(found -> found.is(Problem.LINE_ENDING));
    }

    /** In the order of their lines. Blocks. */
    public List<Repair> repairs(@Nullable String includer) {
        List<Block> blocks = bench.blocksOf(findings.get(0).file(), includer);
        Deque<Repair> repairs = new ArrayDeque<>();
        // Backwards, so that each block is tried above what will follow it.
        Block next = null;
        int to = findings.size();
        for (int at = blocks.size() - 1; at >= 0; at--) {
            Task.stopIfCancelled();
            Block block = blocks.get(at);
            int from = to;
            while (from > 0 && findings.get(from - 1).line() >= block.line()) {
                from--;
            }
            Set<String> kinds = new HashSet<>();
            Block mended = mend(block, findings.subList(from, to), next, kinds);
            if (!mended.equals(block)) {
                repairs.addFirst(repair(block, mended, kinds));
            }
            next = mended;
            to = from;
        }
        return List.copyOf(repairs);
    }

    private Block mend(Block original, List<Finding> faults, @Nullable Block next, Set<String> kinds) {
        Block block = noting(Problem.LINE_ENDING, original, mendsLineEnds ? original.withLineFeeds() : original, kinds);
        if (!bench.needsMarks() && faults.stream().anyMatch(found -> found.is(Problem.BYTE_ORDER_MARK))) {
            block = noting(Problem.BYTE_ORDER_MARK, block, block.withoutMarks(), kinds);
        }
        Set<Kind> wanted =
                faults.stream().map(Finding::kind).filter(this::mayBeMended).collect(Collectors.toSet());
        if (wanted.isEmpty() || !block.equals(block.withPlainLines())) {
            return block;
        }
        String following = next == null ? "" : next.withPlainLines().opening();
        Trial before = bench.read(block, following);
        Set<Kind> excepted =
                exceptions.hiddenIn(block.file(), block.line(), next == null ? Integer.MAX_VALUE : next.line());
        // Another alias that includes this file may make no exception.
        excepted.removeAll(wanted);
        // All at once if that holds, or else one kind at a time, until nothing more does.
        List<Set<Kind>> attempts = Stream.concat(
                        Stream.of(wanted),
                        wanted.stream().sorted(Comparator.comparing(Kind::kind)).map(Set::of))
                .distinct()
                .toList();
        for (int attempt = 0; attempt < attempts.size(); attempt++) {
            Block mended = rewrite(block, before, attempts.get(attempt));
            Trial after = mended.equals(block) ? before : bench.read(mended, following);
            if (after.isBetterThan(before) && after.keeps(excepted, before)) {
                for (Kind kind : wanted) {
                    kinds.addAll(after.count(kind) < before.count(kind) ? Set.of(kind.kind()) : Set.of());
                }
                block = mended;
                before = after;
                attempt = -1;
            }
        }
        return block;
    }

    private boolean mayBeMended(Kind kind) {
        return Rewriter.LAYOUT.contains(kind) || spellings.hasRule(kind);
    }

    private Block rewrite(Block block, Trial read, Set<Kind> kinds) {
        BitSet faultyLines = new BitSet();
        Map<String, String> respelt = new HashMap<>();
        for (Finding found : read.findings()) {
            String member = found.member();
            Rule rule = spellings.ruleOf(found);
            if (!kinds.contains(found.kind())) {
                continue;
            }
            if (Rewriter.LAYOUT.contains(found.kind())) {
                faultyLines.set(found.line());
                if (member != null) {
                    respelt.put(member, ""); // It names nobody.
                }
            } else if (member != null && rule != null && rule.repairs(member)) {
                spellings
                        .of(found)
                        .filter(Spellings.Spelling::isSame)
                        .ifPresent(spelling -> respelt.put(member, spelling.text()));
            }
        }
        return new Rewriter(block, faultyLines, member -> respelt.get(member.text())).rewrite(read.members());
    }

    private static Block noting(Kind kind, Block before, Block after, Set<String> kinds) {
        if (!after.equals(before)) {
            kinds.add(kind.kind());
        }
        return after;
    }

    /** Without the lines at the end that stay, such as the comments above the next alias. */
    private static Repair repair(Block before, Block after, Set<String> kinds) {
        String old = before.text();
        String mended = after.text();
        int same = 0;
        while (same < Math.min(old.length(), mended.length())
                && old.charAt(old.length() - 1 - same) == mended.charAt(mended.length() - 1 - same)) {
            same++;
        }
        Matcher comments = BEFORE_FILLER.matcher(old).region(old.length() - same, old.length());
        int kept = comments.find() ? old.length() - comments.end() : 0;
        byte[] oldBytes = old.substring(0, old.length() - kept).getBytes(ISO_8859_1);
        byte[] newBytes = mended.substring(0, mended.length() - kept).getBytes(ISO_8859_1);
        Charset charset = isUtf8(oldBytes) && isUtf8(newBytes) ? UTF_8 : ISO_8859_1;
        return new Repair(
                before.file(),
                before.line(),
                new String(oldBytes, charset),
                new String(newBytes, charset),
                charset,
                kinds);
    }

    private static boolean isUtf8(byte[] bytes) {
        return Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes);
    }
}

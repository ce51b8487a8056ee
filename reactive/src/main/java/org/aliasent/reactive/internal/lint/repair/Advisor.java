package org.aliasent.reactive.internal.lint.repair;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.members.Members;
import org.jspecify.annotations.Nullable;

/** Ends the messages about one file's members with a spelling, if one holds in its entry and in the database. Blocks. */
public final class Advisor {

    /** A longer alias has its own note already, so a spelling cannot bring that on. */
    private static final int LONGEST_TRIED = 2048;

    private final Bench bench;
    private final Spellings spellings;
    private final BiPredicate<String, Destination> accepts;
    private final Path file;
    private final @Nullable String includer;
    private @Nullable NavigableMap<Integer, Block> blocks;

    /** {@code accepts} says whether an alias of that name could have that member with no diagnostic. */
    public Advisor(
            Bench bench,
            Spellings spellings,
            BiPredicate<String, Destination> accepts,
            Path file,
            @Nullable String includer) {
        this.bench = bench;
        this.spellings = spellings;
        this.accepts = accepts;
        this.file = file;
        this.includer = includer;
    }

    public Finding advise(Finding found) {
        String member = found.member();
        Rule rule = spellings.ruleOf(found);
        if (member == null || rule == null) {
            return found;
        }
        String advice = spellings
                .of(found)
                .filter(spelling -> holds(spelling, found))
                .map(spelling -> (spelling.isSame() ? rule.caveat(member) : "this changes who gets mail, but perhaps ")
                        + "write: " + spelling.text())
                .orElseGet(() -> rule.otherwise(member, Members.classify(member)));
        return advice == null ? found : found.withAdvice(advice);
    }

    private boolean holds(Spellings.Spelling spelling, Finding found) {
        Map.Entry<Integer, Block> around = blocks().floorEntry(found.line());
        if (around == null || around.getValue().text().length() > LONGEST_TRIED) {
            return spelling.isSame();
        }
        Block block = around.getValue().withPlainLines();
        Trial before = bench.read(block, "");
        int line = found.line() - block.line() + 1;
        Block mended = new Rewriter(
                        block,
                        new BitSet(),
                        member ->
                                member.line() == line && member.text().equals(found.member()) ? spelling.text() : null)
                .rewrite(before.members());
        Trial after = bench.read(mended, "");
        if (!after.isBetterThan(before) || after.count(found.kind()) >= before.count(found.kind())) {
            return false;
        }
        String alias =
                after.members().isEmpty() ? "" : after.members().get(0).alias().name();
        return spelling.isSame()
                ? after.meaning().equals(before.meaning())
                : spelling.destinations().stream().allMatch(guess -> accepts.test(alias, guess));
    }

    private NavigableMap<Integer, Block> blocks() {
        if (blocks == null) {
            NavigableMap<Integer, Block> read = new TreeMap<>();
            bench.blocksOf(file, includer).forEach(block -> read.put(block.line(), block));
            blocks = read;
        }
        return blocks;
    }
}

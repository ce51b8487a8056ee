package org.aliasent.reactive.internal.lint.repair;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Forms;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.members.Members;
import org.jspecify.annotations.Nullable;

/** The spellings that the rules propose, and which of them are clean when they are read again. Every method blocks. */
public final class Spellings {

    /** {@code isSame} says that it has the member's own destination. */
    record Spelling(String text, List<Destination> destinations, boolean isSame) {}

    private final Bench bench;
    private final Map<Kind, Rule> rules = new HashMap<>();

    public Spellings(Bench bench, List<Rule> rules) {
        this.bench = bench;
        rules.forEach(rule -> this.rules.put(rule.kind(), rule));
    }

    @Nullable
    Rule ruleOf(Finding found) {
        return rules.get(found.kind());
    }

    boolean hasRule(Kind kind) {
        return rules.containsKey(kind);
    }

    /** The first that draws no diagnostic as the only member of an alias. */
    Optional<Spelling> of(Finding found) {
        String member = found.member();
        Rule rule = ruleOf(found);
        if (member == null || rule == null || member.length() > Forms.LONGEST_CHECKED) {
            return Optional.empty();
        }
        Destination destination = Members.classify(member);
        for (String text : rule.spellings(member, destination)) {
            if (!text.equals(member) && Excerpt.isCopyable(text)) {
                Trial alone = bench.read(new Block(found.file(), null, 1, "a: " + Block.bytesOf(text, UTF_8)), "");
                List<Destination> destinations =
                        alone.members().stream().map(Written::destination).toList();
                if (alone.findings().isEmpty() && !destinations.isEmpty()) {
                    return Optional.of(new Spelling(text, destinations, destinations.equals(List.of(destination))));
                }
            }
        }
        return Optional.empty();
    }
}

package org.aliasent.reactive.internal.lint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aliasent.reactive.Share;
import org.aliasent.reactive.internal.expansion.ExpansionRules;
import org.aliasent.reactive.internal.lint.rule.Exceptions;
import org.aliasent.reactive.internal.lint.rule.Inspection;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Site;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.grammar.AliasParser;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Most rules are not shown ordinary names and members. That must save time and change nothing. */
class OrdinaryTextTest {

    private static final String[] WORDS =
            "a Z 0 _ ann root postmaster owner error localhost uucp UUCP example org mta test 192".split(" ");
    private static final List<String> ORDINARY = List.of(
            "ann", "Ann.Lee", "ann@example.org", "a@mta.test", "a@h.localhost", "a@192.0.2.a", "\"|/bin/x -q a=b\"");

    /** A rule that is shown everything. */
    private static final class Unspared extends Rule {
        private final Rule rule;

        Unspared(Rule rule) {
            super(rule.kind());
            this.rule = rule;
        }

        @Override
        public boolean seesOrdinaryText() {
            return true;
        }

        @Override
        public void onName(Written name) {
            rule.onName(name);
        }

        @Override
        public void onMember(Written member) {
            rule.onMember(member);
        }

        @Override
        public Set<Kind> supersedes() {
            return rule.supersedes();
        }
    }

    /** On both sides of the border: any character anywhere, every length, and words that rules look for. */
    private static List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (String text : ORDINARY) {
            for (int at : List.of(0, 1, 2, 3, text.length() - 1, text.length())) {
                IntStream.concat(IntStream.rangeClosed(' ', '~'), IntStream.of('\t', 'é'))
                        .forEach(c -> texts.add(text.substring(0, at) + (char) c + text.substring(at)));
            }
        }
        IntStream.rangeClosed(50, 270)
                .filter(length -> length % Share.of(10, 1) == 0)
                .mapToObj("x"::repeat)
                .forEach(run -> texts.addAll(List.of(run, "a@" + run + ".org", "\"|/" + run + "\"")));
        Random random = new Random(1);
        Stream.generate(() -> word(random, 1) + (random.nextBoolean() ? "@" + word(random, 2) : ""))
                .limit(Share.of(300, 5000))
                .forEach(texts::add);
        return texts;
    }

    private static String word(Random random, int parts) {
        return random.ints(parts + random.nextInt(2), 0, WORDS.length)
                .mapToObj(at -> WORDS[at])
                .collect(Collectors.joining(random.nextInt(3) == 0 ? "-" : "."));
    }

    /** Each text as a name, as a member, and as an included member. */
    @ParameterizedTest(name = "delimiters \"{0}\"")
    @ValueSource(strings = {"", "+-"})
    void noRuleFindsFaultWithATextThatItIsSpared(String delimiters) {
        Site site = new Site(
                new ExpansionRules(Set.of("mta.test"), delimiters, 100, 100, null), null, Set.of("ann"), List.of());
        List<String> texts = texts();

        List<Finding> usual = findings(texts, site, Linter.rules());
        List<Finding> thorough = findings(
                texts, site, Linter.rules().stream().<Rule>map(Unspared::new).toList());

        Set<Finding> found = Set.copyOf(usual);
        assertThat(thorough.stream().filter(each -> !found.contains(each))).isEmpty();
        assertThat(usual).hasSameSizeAs(thorough).hasSizeGreaterThan(1000);
    }

    private static List<Finding> findings(List<String> texts, Site site, List<Rule> rules) {
        String input = IntStream.range(0, texts.size())
                .mapToObj(at -> texts.get(at) + ": x\nroot: " + texts.get(at) + "\nroot: :include:/" + at + "\n")
                .collect(Collectors.joining());
        Findings findings = Findings.forReport();
        AliasParser parser = new AliasParser(
                Path.of("aliases"),
                new ParserOptions(ParserDialect.STANDARD, null, 1 << 20, 16),
                (file, atMost) -> texts.get(Integer.parseInt(file.getFileName().toString()))
                        .getBytes(UTF_8),
                findings);
        parser.setListener(new Inspection(rules, site, findings, new Exceptions(Set.of(), Findings.forLog())));
        parser.feed(Chunk.of(input.getBytes(UTF_8), true));
        while (parser.hasWork()) {
            parser.nextBatch();
        }
        return findings.kept();
    }
}

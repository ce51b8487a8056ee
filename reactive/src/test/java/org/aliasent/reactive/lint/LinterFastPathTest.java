package org.aliasent.reactive.lint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.Share;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The costly rules pass over ordinary names and members. That must save time and change nothing. */
class LinterFastPathTest {

    private static final String[] WORDS =
            "a Z 0 _ ann root postmaster owner error localhost uucp UUCP example org mta test 192".split(" ");
    private static final List<String> ORDINARY = List.of(
            "ann", "Ann.Lee", "ann@example.org", "a@mta.test", "a@h.localhost", "a@192.0.2.a", "\"|/bin/x -q a=b\"");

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

    /** Each is compared with a twin that means the same to the rules, but is not ordinary. */
    @Test
    void noRuleFindsFaultWithATextThatItPassesOver() {
        List<String> ordinary =
                texts().stream().filter(PortableForm::isOrdinary).distinct().toList();
        List<String> names =
                ordinary.stream().filter(text -> !text.startsWith("\"")).toList();

        assertThat(ordinary).hasSizeGreaterThan(1000);
        assertThat(faults(ordinary, text -> "a: " + text))
                .isEqualTo(faults(
                        ordinary,
                        text -> "a: "
                                + (text.startsWith("\"") ? text.replaceFirst("\"\\z", "+\"") : "<" + text + ">")));
        assertThat(faults(names, text -> text + ": x")).isEqualTo(faults(names, text -> '"' + text + "\": x"));
    }

    /** A comment with a colon keeps the alias above it off the linter's fast path. */
    @ParameterizedTest
    @CsvSource({"'', false", "-, false", "-, true"})
    void noRuleFindsFaultWithATidyAliasThatIsPassedOver(String delimiter, boolean knowsAccounts) {
        String[] words =
                "a b c a-x owner-a org uk ann@example ann@example.org Ann@example.org a@mta.test postmaster postmaster-x double-bounce mary mary-jane o'neil \"|/bin/x\" \"|/bin/X\""
                        .split(" ", -1);
        UnaryOperator<Aliases.Builder> settings = builder -> {
            builder.localDomains("mta.test");
            if (!delimiter.isEmpty()) {
                builder.recipientDelimiters(delimiter);
            }
            return knowsAccounts ? builder.accounts(List.of("mary-jane", "b")) : builder;
        };
        Random random = new Random(1);
        Set<String> kinds = new HashSet<>();
        for (int file = 0; file < Share.of(300, 3000); file++) {
            String text =
                    Stream.generate(() -> tidyAlias(words, random)).limit(4).collect(Collectors.joining());
            List<Diagnostic> found = diagnostics(text.replace("#", "#:"), settings);
            assertThat(diagnostics(text, settings)).as(text).isEqualTo(found);
            found.forEach(each -> kinds.add(each.kind()));
        }
        assertThat(kinds)
                .contains("loop", "duplicate", "case-variant", "comma-for-dot", "forwarded-self", "address-as-name");
    }

    private static String tidyAlias(String[] words, Random random) {
        return random.ints(random.nextInt(1, 4), 0, words.length)
                .mapToObj(at -> words[at])
                .collect(Collectors.joining(
                        random.nextBoolean() ? ", " : ",\n\t",
                        words[random.nextInt(words.length - 2)] + ": ",
                        "\n#\n"));
    }

    private static List<Diagnostic> diagnostics(String text, UnaryOperator<Aliases.Builder> settings) {
        try (Aliases aliases = settings.apply(Aliases.builder().content("text", text.getBytes(UTF_8)))
                .build()) {
            return Sandbox.all(aliases.diagnostics());
        }
    }

    private static List<String> faults(List<String> texts, UnaryOperator<String> line) {
        byte[] content =
                texts.stream().map(line).collect(Collectors.joining("\n")).getBytes(UTF_8);
        try (Aliases aliases = Aliases.builder()
                .content("text", content)
                .localDomains("mta.test")
                .ignoredKinds("quoted-name", "duplicate")
                .build()) {
            return Sandbox.all(aliases.diagnostics().map(found -> texts.get(found.line() - 1) + " " + found.kind()));
        }
    }
}

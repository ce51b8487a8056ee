package org.aliasent.reactive.internal.parser.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.parser.text.ParserOptions;

/** Small pieces also keep the fast path from running, so these hold it against the rest of the parser. */
class ChunkingTest {

    private static final IncludeResolver LIST = (file, includers, atMost) -> "x, y\r\n\"z\n".getBytes(UTF_8);

    @Provide
    Arbitrary<String> texts() {
        Arbitrary<String> plain = Arbitraries.of(
                "a: b\n",
                "ops:\tann, bob,\n\tcarl\n",
                "# note\n",
                "\n",
                "x:y,\n",
                "é+x=日: y\n",
                " more\n",
                "t: a+b (c, d) , |x y # note é\n",
                "u: \"D, J\" <j@x>,# note\n\t\\v \r\n",
                "q: \"|/bin/x é\", Zoë O'N <z@x>,\n \"/a b\"\n",
                "m: " + "u,".repeat(23) + "v\n");
        Arbitrary<String> odd = Arbitraries.of(
                "a",
                ":",
                ",",
                " ",
                "\r\n",
                "\r",
                "\"",
                "(",
                ")",
                "<",
                ">",
                "#",
                "\\\n",
                "\0",
                "é",
                "\u200b",
                "日",
                "crlf: a,\r\n b\r\n#\r\n\r\n",
                "€",
                "😀",
                "\u00a0",
                "\ufeff",
                ":include:/list",
                ":fail:",
                "@",
                "|",
                "{{",
                "\n <j@x>",
                "w".repeat(130),
                "#" + "c".repeat(1100));
        return Arbitraries.oneOf(plain, plain, odd).list().ofMaxSize(60).map(pieces -> String.join("", pieces));
    }

    @Provide
    Arbitrary<String> charsets() {
        return Arbitraries.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-16", "windows-1252");
    }

    @Property(tries = 200, seed = "1")
    void anySplitGivesTheSameResult(
            @ForAll("texts") String text,
            @ForAll("charsets") String charset,
            @ForAll ParserDialect dialect,
            @ForAll boolean tight,
            @ForAll Random random) {
        // STANDARD gathers the first KiB whole, so the text comes after that too.
        byte[] input = (text + "\n# padding".repeat(110) + "\n" + text).getBytes(Charset.forName(charset));
        // What is saved as windows-1252 is read as UTF-8, and so has bytes that cannot be decoded.
        Charset named =
                dialect == ParserDialect.STANDARD && charset.startsWith("UTF") ? Charset.forName(charset) : null;
        ParserOptions options = new ParserOptions(dialect, named, tight ? 40 : 1 << 20, 16, false);
        Parsed whole = Parsed.of(input, options, LIST, () -> Integer.MAX_VALUE);

        assertThat(Parsed.of(input, options, LIST, () -> 1)).isEqualTo(whole);
        assertThat(Parsed.of(input, options, LIST, () -> random.nextInt(50))).isEqualTo(whole);
    }

    @Property(tries = 3000, seed = "4")
    @Tag("thorough")
    void andSoItDoesForManyMoreTexts(
            @ForAll("texts") String text,
            @ForAll("charsets") String charset,
            @ForAll ParserDialect dialect,
            @ForAll boolean tight,
            @ForAll Random random) {
        anySplitGivesTheSameResult(text, charset, dialect, tight, random);
    }

    @Property(tries = 200, seed = "2")
    void anOverlongCommentIsSkippedWhereverItIsSplit(@ForAll ParserDialect dialect, @ForAll Random random) {
        byte[] input = ("a: b\n#" + "x".repeat(4090 + random.nextInt(5000)) + "\r\nc: d\n").getBytes(UTF_8);

        Parsed parsed =
                Parsed.of(input, new ParserOptions(dialect, null, 10, 16, false), LIST, () -> random.nextInt(3000));

        assertThat(parsed.entries()).extracting(AliasEnt::name).containsExactly("a", "c");
        assertThat(parsed.places()).containsExactly("1", "3");
    }

    @Provide
    Arbitrary<String> nearlyPlainMembers() {
        Arbitrary<String> text = Arbitraries.oneOf(
                Arbitraries.of("a", "é", " ", "", ""),
                Arbitraries.chars().range('\t', '\u007f').map(String::valueOf),
                Arbitraries.of("\u00a0", "\u200b", "{{", "@"));
        return Combinators.combine(
                        Arbitraries.of(
                                "%s\"|%s%s\"%s",
                                "%s\"/%s%s\"%s",
                                "%sa%s<%sb>%s",
                                "%s%s<%s%s>",
                                "%s|a%s%s%s",
                                "%sa%s(%s)%s",
                                "a%s%s#%s%s"),
                        text.list().ofSize(4))
                .as((form, parts) -> form.formatted(parts.toArray()));
    }

    @Property(seed = "3")
    void theFastPathTakesNoMemberThatTheRestWouldReadOrJudgeDifferently(
            @ForAll("nearlyPlainMembers") String member, @ForAll ParserDialect dialect) {
        String head = "#".repeat(1023) + "\n";
        byte[] input = (head + "a: " + member + ",\n " + member + "\nz: z\n").getBytes(UTF_8);
        AtomicInteger pieces = new AtomicInteger();
        ParserOptions options = new ParserOptions(dialect, null, 1 << 20, 16, false);

        Parsed fast = Parsed.of(input, options, LIST, () -> Integer.MAX_VALUE);
        Parsed slow = Parsed.of(
                input,
                options,
                LIST,
                () -> pieces.getAndIncrement() % (input.length - head.length() + 1) == 0 ? head.length() : 1);

        assertThat(fast).isEqualTo(slow);
    }
}

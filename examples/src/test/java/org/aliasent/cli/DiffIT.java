package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiffIT extends Commands {

    private static Ran diff(String options, String before, String after) throws IOException {
        write("old", before.replace('⏎', '\n') + "\n");
        write("new", after.replace('⏎', '\n') + "\n");
        return run("diff " + options + " old new");
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    @ParameterizedTest(name = "{1} to {2} with {0}")
    @CsvSource(delimiter = '|', textBlock = """
            ''            | bob: bob, eve@x | ''         | bob - address eve@x
            ''            | ''              | bob: eve@x | bob + address eve@x
            --users users | ''              | bob: eve@x | bob + address eve@x, bob - user bob
            --users users | bob: eve@x      | ''         | bob + user bob, bob - address eve@x
            --users users | ''              | tom: eve@x | tom + address eve@x
            --catch-all a | ''              | bob: eve@x | bob + address eve@x, bob - user ann
            --catch-all a --users users | '' | bob: eve@x | bob + address eve@x, bob - user bob
            --delimiter +- --server postfix | a-request: eve@x | ''      | a-request - address eve@x
            """)
    void anAliasThatComesOrGoes(String options, String before, String after, String moves) throws IOException {
        write("users", "ann\nbob\n");

        Ran ran = diff(options, "a: ann\n" + before, "a: ann\n" + after);

        assertThat(ran.exitCode()).isEqualTo(2);
        assertThat(ran.out().strip().replace('\t', ' ').replace("\n", ", ")).isEqualTo(moves);
    }

    @Test
    void withoutAccountsATakeoverIsAnIf() throws IOException {
        write("users", "ann\n");

        assertThat(diff("--format markdown", "a: ann", "a: ann⏎bob: eve@x⏎tom: tom, eve@x")
                        .out())
                .contains("If `bob` is an account, it no longer gets its mail");
        assertThat(run("diff --format markdown new old").out())
                .contains("If `bob` is an account, it gets its mail back");
        assertThat(run("diff --format markdown --users users old new").out()).doesNotContain("If ");
        assertThat(run("diff --format markdown --catch-all a old new").out()).doesNotContain("If ");
        assertThat(diff("--format markdown", "bob: x", "tom: x").out())
                .containsOnlyOnce("is an account")
                .contains("`bob`", "`tom`");
    }

    @ParameterizedTest
    @ValueSource(strings = {"$ANSIBLE_VAULT;1.1;AES256⏎6162636465⏎3132", "just words", "nobody:"})
    void aSideWithContentAndNoAliasIsAnError(String content) throws IOException {
        for (Ran ran : new Ran[] {
            diff("--format markdown", content, content), diff("", content, "a: b"), diff("", "a: b", content)
        }) {
            assertThat(ran.exitCode()).isOne();
            assertThat(ran.out()).matches("|### The change cannot be reviewed\n\n.*\n");
            assertThat(ran.err()).containsAnyOf("has content but no alias", "no line with a name and a colon");
        }
    }

    @Test
    void anEmptySideIsSaidToBeEmpty() {
        assertThat(run("diff - ab", "").err()).isEqualTo("aliasent: - is empty: it has no alias\n");
        assertThat(run("diff --format markdown - ab", "# none yet\n").out()).contains("`-` is empty");
    }

    @ParameterizedTest(name = "{0} to {1}")
    @CsvSource(delimiter = '|', textBlock = """
            a: b, x⏎b: \\a, \\b, x | a: b, \\a, \\b, x⏎b: a, \\a, \\b | +   | loop
            a: x                   | a: x⏎a: y                        | +   | duplicate
            a: x⏎a: y              | a: x                             | -   | duplicate
            a: x⏎a: y              | a: x⏎a: z                        | ~   | duplicate
            a: ann                 | a: ann # ask tom                 | +   | inline-comment
            a: ann # ask tom       | a: ann # ask bob                 | ~+- | inline-comment
            """)
    void aDiagnosticThatChangesIsListedThoughNoMailMoves(String before, String after, String signs, String kind)
            throws IOException {
        Ran byDefault = diff("", before, after);
        assertThat(byDefault.exitCode()).isEqualTo(2);
        assertThat(byDefault.out()).contains("[" + kind + "]");

        Ran markdown = run("diff --format markdown old new");
        assertThat(markdown.out()).contains("(" + kind + ")").doesNotContain("No mail moves");
        for (String format : new String[] {"markdown", "json", "text"}) {
            Ran ran = run("diff --server postfix --format " + format + " old new");
            assertThat(ran.exitCode()).isEqualTo(2);
            assertThat(ran.out()).contains(kind);
        }
        assertThat(run("diff --server postfix old new").out())
                .containsPattern("(old|new):\\d\t[" + signs + "]\twarning\t.*\\[" + kind + "]");
    }

    @Test
    void aCommentThatComesToHideAnotherAliasIsAChange() throws IOException {
        Ran ran = diff("--server exim", "#\0⏎a: x⏎b: y⏎", "a: x⏎#\0⏎b: y⏎");

        assertThat(ran.exitCode()).isEqualTo(2);
        assertThat(ran.out()).startsWith("new:2\t+").contains("[unsafe-comment]");
    }

    /** On each, that server delivers differently. ↩ is a lone CR. */
    @ParameterizedTest(name = "{1} to {2} on {0}")
    @CsvSource(delimiter = '¦', textBlock = """
            postfix  ¦ a: ann                  ¦ z: z⏎EXCEPTION⏎a: ann # tom ¦ [+] ¦ inline-comment
            sendmail ¦ a: x⏎EXCEPTION⏎a: y     ¦ a: x⏎EXCEPTION⏎a: z         ¦ ~ ¦ duplicate
            postfix  ¦ a: ann⏎b: ann # tom     ¦ a: b⏎b: ann # tom           ¦ ~ ¦ inline-comment
            postfix  ¦ a: c, x⏎c: b⏎b: x # tom ¦ a: x⏎c: b⏎b: x # tom        ¦ ~ ¦ inline-comment
            postfix  ¦ a: x⏎b: :include:list   ¦ a: b⏎b: :include:list       ¦ ~ ¦ (inline-comment|relative-include)
            sendmail ¦ a: x⏎b: x⏎B: y          ¦ a: b⏎b: x⏎B: y              ¦ ~ ¦ duplicate
            postfix  ¦ a: b, c⏎b: /t/x⏎c: /t/X ¦ a: c, b⏎b: /t/x⏎c: /t/X     ¦ ~ ¦ case-variant
            sendmail ¦ a: x⏎a: y⏎a: z          ¦ a: x⏎a: z⏎a: y              ¦ ~ ¦ duplicate
            sendmail ¦ a: x⏎b: q⏎a: y          ¦ z: z⏎a: x⏎b: q⏎a: z         ¦ ~ ¦ duplicate
            exim     ¦ a: x⏎l⏎ b: x            ¦ a: b⏎l⏎ b: x                ¦ ~ ¦ ''
            sendmail ¦ a: :fail: (x            ¦ a: :fail: (x⏎ ⏎z: z         ¦ ~ ¦ ''
            postfix  ¦ a: y⏎b: x # tom         ¦ a: B <b>⏎b: x # tom         ¦ ~ ¦ inline-comment
            sendmail ¦ b@here: x⏎b: y          ¦ b: y⏎b@here: x              ¦ ~ ¦ address-as-name
            exim     ¦ b: x⏎b:                 ¦ b:⏎b: x                     ¦ ~ ¦ no-members
            exim     ¦ b y⏎b: x                ¦ b: x⏎b y                    ¦ ~ ¦ no-colon
            sendmail ¦ z: z⏎# c\\⏎a: x⏎b: y    ¦ z: z⏎# c\\⏎b: y⏎a: x        ¦ [+-] ¦ unsafe-comment
            exim     ¦ a: x↩b: y⏎c: z          ¦ a: x↩b: y↩c: z              ¦ ~ ¦ line-ending
            exim     ¦ a: x↩b: y               ¦ b: y↩a: x                   ¦ ~ ¦ line-ending
            """)
    void anEditThatBringsAFaultToBearIsShown(String server, String before, String after, String sign, String kind)
            throws IOException {
        write("list", "x # tom\n");
        UnaryOperator<String> text = side -> side.replace('↩', '\r').replace("EXCEPTION", "# aliasent: ignore " + kind);

        Ran ran = diff("--server " + server, text.apply(before), text.apply(after));

        assertThat(ran.exitCode()).isEqualTo(2);
        assertThat(ran.out().lines().filter(line -> !line.startsWith("a\t")))
                .isNotEmpty()
                .allMatch(line -> line.matches("\\w+:\\d\t" + sign + "\t.*" + kind + "]"));
    }

    @Test
    void anEditBesideAFaultDoesNotListIt() throws IOException {
        assertThat(diff("--server postfix", "a: b⏎b: x # tom⏎c: y, z", "a: b, ann⏎b: x # tom⏎c: z, y")
                        .out())
                .isEqualTo("a\t+\tuser\tann\n");
    }

    @Test
    void theOldWarningsOfBothSidesAreNotLogged() throws IOException {
        assertThat(diff("--server postfix", "a: x y⏎b: c", "a: x y⏎b: a").err()).isEmpty();
    }

    @ParameterizedTest(name = "{0} to {1}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
    a: ann          ¦ a: ann, # tom left ¦ 2 ¦ 0
    a: ann          ¦ \ufeffa: ann       ¦ 2 ¦ 2
    a: "|/bin/x -q" ¦ a: |/bin/x -q      ¦ 2 ¦ 0
    a: ann, bob     ¦ a : ann , bob      ¦ 0 ¦ 0
    """)
    void allThreeServersCountUnlessOneIsNamed(String before, String after, int byDefault, int forExim)
            throws IOException {
        assertThat(diff("", before, after).exitCode()).isEqualTo(byDefault);
        assertThat(diff("--server exim", before, after).exitCode()).isEqualTo(forExim);
    }

    @Test
    void aListThatTwoAliasesShareIsAffectedThroughEither() throws IOException {
        write("list", "x # tom\n");
        String both = "a: :include:/list⏎b: :include:/list⏎c: ";

        assertThat(diff("--root . --old-root .", both + "x", both + "b").out()).contains("list:1\t~");
    }

    @Test
    void aCatchAllThatComesOrGoesMovesEveryOtherName() throws IOException {
        write("users", "root\nbob\n");

        Ran added = diff("--catch-all rest --users users --format markdown", "root: bob", "root: bob⏎rest: eve@x");

        assertThat(added.out())
                .contains(
                        "`rest` is new as the catch-all: it takes the mail of every name that has no alias and no account.");
        assertThat(run("diff --catch-all rest new old").err()).contains("rest is gone as the catch-all");
        assertThat(diff("--catch-all rest", "root: bob", "root: bob⏎rest: rest").exitCode())
                .isEqualTo(2);
    }

    @Test
    void missingIncludesOfOneNameInTwoFoldersAreTwo() throws IOException {
        write("one/list", ":include:gen\n");
        write("two/list", ":include:gen\n");

        assertThat(diff("--allow-missing-includes --server postfix", "a: :include:one/list", "a: :include:two/list")
                        .out())
                .startsWith("a\t+\tinclude\ttwo/gen\na\t-\tinclude\tone/gen\n")
                .doesNotContain("unreadable-include");
    }

    @Test
    void listsThatBothSidesWouldShareAreAnError() throws IOException {
        write("list", "ann\n");

        Ran ran = diff("--root .", "a: :include:/list", "a: :include:/list");

        assertThat(ran).extracting(Ran::exitCode, Ran::out).containsExactly(1, "");
        assertThat(ran.err()).contains("--git or --old-root");
        assertThat(run("diff --root . --old-root . old new").err()).isEmpty();
    }

    @Test
    void aDiagnosticThatOnlyMovesIsNoChange() throws IOException {
        String faults = "a: ann # ask tom⏎b: c⏎c: b⏎a: again⏎";

        assertThat(diff("--server postfix --format markdown", faults + "z: y", "# new⏎z: y⏎⏎" + faults))
                .extracting(Ran::exitCode, Ran::out)
                .containsExactly(0, "No mail moves.\n");
    }

    @Test
    void aMissingIncludeStandsForItselfIfThatIsAllowed() throws IOException {
        Ran refused = diff("", "a: x⏎b: :include:/gen/one", "a: y⏎b: :include:/gen/one");
        assertThat(refused.exitCode()).isOne();
        assertThat(refused.err()).contains("--allow-missing-includes");
        assertThat(run("diff --allow-missing-includes old new").out()).isEqualTo("a\t+\tuser\ty\na\t-\tuser\tx\n");
        assertThat(run("diff --allow-missing-includes --format markdown old new")
                        .out())
                .contains("cannot be seen: `/gen/one`");
        assertThat(diff("--allow-missing-includes", "b: :include:/gen/one", "b: :include:/gen/two")
                        .out())
                .isEqualTo("b\t+\tinclude\t/gen/two\nb\t-\tinclude\t/gen/one\n");
    }

    @Test
    void theEditedAliasComesFirstAndPeopleWithTheSameChangeTogether() throws IOException {
        String others = lines(78, number -> "n" + number + ": root");

        assertThat(diff("--format markdown", others + "root: tom", others + "root: ann, bob")
                        .out())
                .startsWith("""
                        ### Mail moves for 79 aliases

                        - user `ann`, user `bob`
                          - now get `root`, `n0`, `n1`, `n2`, `n3`, `n4`, `n5`, `n6` <details><summary>71 more</summary>`n7`, \
                        """)
                .contains("`n77`</details>\n- user `tom`\n  - no longer gets `root`, `n0`");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 30, 500})
    void theLargestChangeFitsAComment(int length) throws IOException {
        String pad = "é`".repeat(length);
        IntFunction<String> side =
                version -> lines(1500, n -> "n" + n + pad + ": root, u" + n + "v" + version + pad + " # ask tom")
                        + lines(
                                600,
                                n -> "own" + version + "n" + n + pad + ": :include:/gen/" + n
                                        + "/é`".repeat(Math.min(length, 100)))
                        + "root: " + lines(100, n -> " r" + n + "v" + version + pad + ",");

        String out = diff("--allow-missing-includes --format markdown", side.apply(1), side.apply(2))
                .out();

        assertThat(out).startsWith("### Mail moves for 2701 aliases").contains(" not shown", "The change affects");
        assertThat(out.getBytes(UTF_8)).hasSizeLessThan(65_536);
        assertThat(out.split("<details>", -1)).hasSameSizeAs(out.split("</details>", -1));
    }
}

package org.aliasent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every command names a file as the user typed it, and leaves the paths in the user's own text alone. */
class PathsIT extends Commands {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        get --file mail/gone                        | aliasent: mail/gone: no such file
        get --file ./mail/aliases                   | ./mail/aliases:1: warning: cannot include ./mail/gone: no such file
        expand --file mail/aliases a                | cannot include mail/gone: no such file
        expand --file mail/aliases --root . b       | cannot include ./etc/gone: no such file
        getent --file mail/gone aliases             | aliasent: mail/gone: no such file
        get --file=                                 | aliasent: "": is a folder
        get --nsswitch mail/gone                    | aliasent: mail/gone: no such file
        watch --file mail/gone                      | aliasent: mail/gone: no such file
        check mail/aliases                          | mail/aliases.db is older than this file
        """)
    void aRelativePathIsNamedAsItWasTyped(String command, String shown) throws IOException {
        Files.setLastModifiedTime(write("mail/aliases.db", ""), FileTime.fromMillis(0));
        write("mail/aliases", "a: :include:gone\nb: :include:/etc/gone\n");

        Ran ran = run(command);

        assertThat(ran.out() + ran.err()).contains(shown).doesNotContain(HERE.toString());
    }

    @Test
    void theNullDeviceUnderARootIsThatInAnySpelling() throws IOException {
        write("null", "a: ann, :include:dev/null\n");

        assertThat(run("expand --root '" + HERE + "' --file null a").out()).isEqualTo("user\tann\n");
    }

    @Test
    void anAbsoluteIncludeBesideTheFileIsNotShortened() throws IOException {
        write("mail/aliases", "a: \":include:" + HERE + "/mail/gone\"\n");

        assertThat(run("check mail/aliases").out()).contains("cannot include " + HERE + "/mail/gone: no such file");
    }

    @Test
    void aListThatIsIncludedInTwoSpellingsIsReportedAndPatchedOnce() throws IOException {
        write("list", "ann ,bob\n");
        write("two", "a: :include:list\nb: \":include:" + HERE + "/list\"\n");
        String check = "check two --ignore relative-include --ignore include-spelling --ignore long-member";

        assertThat(run(check).out().lines())
                .filteredOn(line -> line.endsWith("[trailing-blank]"))
                .hasSize(1);
        assertThat(run(check + " --format diff").out()).containsOnlyOnce("+ann,");
    }

    @Test
    void anIncludeUnderARootIsNamedAsItWasTyped() throws IOException {
        write("top/etc/list", "x y\n");

        Ran ran = run("check --root top --format json -", "a: :include:/etc/list");

        assertThat(ran.out())
                .startsWith(
                        "{\"file\":\"top/etc/list\",\"line\":1,\"severity\":\"warning\",\"kind\":\"missing-comma\",")
                .hasLineCount(1);
        assertThat(ran.exitCode()).isEqualTo(2);
    }

    /**
     * The root is typed in one spelling, and the file has text with another.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        check twice                                 | "x {top}/n" on line 2
        get --file member a                         | member:1: warning: "ann {top}/box" is read as one member
        get --file ab {top}/name                    | no such alias: {top}/name
        diff --allow-missing-includes ab including  | cannot see who is in {top}/gone:
        check --users {top}/nope member             | --users {top}/nope: no such file
        """)
    void usersTextThatLooksLikeAKnownPathStaysAsItIs(String command, String shown) throws IOException {
        // Short, wherever the project is checked out, since a message cuts long text.
        UnaryOperator<String> withTop = text -> text.replace("{top}", "/usr/share");
        write("twice", withTop.apply("\"x {top}/n\": a\n".repeat(2)));
        write("member", withTop.apply("a: ann {top}/box\n"));
        write("including", withTop.apply("a: :include:{top}/gone\n"));

        Ran ran = run(withTop.apply(command) + " --root /usr//share");

        assertThat(ran.out() + ran.err()).contains(withTop.apply(shown));
    }

    /** The include's path has a blank, and then the real path of the folder that is typed. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        check top/outer            | {odd}/list:1: warning: "bob@@x"
        check top/outer            | cannot include {odd}/gone: no such file
        explain --file top/outer a | (from {odd}/list)
        diff top/outer top/outer   | cannot include {odd}/gone: no such file
        """)
    void aKnownPathInsideAnotherStaysAsItIs(String command, String shown) throws IOException {
        assumeTrue(
                HERE.toString().matches("[\\w ./-]{1,130}"), "the folder must fit twice into an include and a message");
        String odd = "odd " + HERE.resolve("top");
        write(odd + "/list", "bob@@x\n");
        write("top/outer", "a: :include:{odd}/list\nb: :include:{odd}/gone\n".replace("{odd}", HERE + "/" + odd));

        Ran ran = run(command);

        assertThat(ran.out() + ran.err())
                .contains(shown.replace("{odd}", HERE.resolve(odd).toString()));
    }

    /** Each message has a quoted name, and then a path with quotes of its own. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        check --file 'say "hi" x/a' --file ab               | has the same name as say "hi" x/a:1,
        diff ab 'say "hi" x/a'                              | alias "a" cannot include say "hi" x/"gone" too: no such file
        check --max-include-depth 1 'say "hi" x/deep'       | deep, at say "hi" x/"list" 1:1; raise
        """)
    void aPathWithQuotesIsNamedAsItWasTyped(String command, String shown) throws IOException {
        write("say \"hi\" x/a", "a: :include:\"gone\" too\n");
        write("say \"hi\" x/deep", "a: :include:\"list\" 1\n");
        write("say \"hi\" x/\"list\" 1", ":include:a\n");

        Ran ran = run(command);

        assertThat(ran.out() + ran.err()).contains(shown).doesNotContain(HERE.toString());
    }
}

package org.aliasent.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code diff --git}, on real repositories. */
class GitIT extends Commands {

    private static final String COMMIT =
            "git add -A; git -c user.name=Test -c user.email=test@example.org commit -qm edit";

    @BeforeEach
    void commit() throws Exception {
        write("site/mail/aliases", "root: ann\nstaff: :include:/mail/lists/staff\n");
        write("site/mail/lists/staff", "bob\n:include:/mail/more\n");
        write("site/mail/more", "carl\n");
        shell("cd site; git init -qb main; " + COMMIT);
    }

    private static String moves(String arguments) {
        Ran ran = run("diff --git " + arguments);
        assertThat(ran.exitCode()).as(ran.err()).isEqualTo(ran.out().isEmpty() ? 0 : 2);
        return ran.out().strip().replace('\t', ' ').replace("\n", ", ");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sed -i s/ann/eve/ mail/aliases                      | mail/aliases | - user `ann`⏎  - no longer gets `root`
            echo eve >>mail/lists/staff                         | mail/aliases | - user `eve`⏎  - now gets `staff`
            git rm -rq mail/lists; sed -i /staff/d mail/aliases | mail/aliases | - user `bob`, user `carl`⏎  - no longer get `staff`
            echo 'sales: eve' >mail/new                         | mail/new     | `mail/new` is new
            """)
    void theManualsWorkflowRunsOnAShallowClone(String edit, String file, String expected) throws Exception {
        assertThat(workflow(edit, file)).endsWith("exit 0\n");

        assertThat(Path.of("summary")).content().contains(expected.replace('⏎', '\n'));
    }

    @Test
    void theCommitIsReadInTheCharsetToo() throws Exception {
        Files.write(Path.of("site/mail/more"), "żaneta\n".getBytes("ISO-8859-2"));
        shell("cd site; " + COMMIT + "; echo eve >mail/more");

        assertThat(moves("main --charset ISO-8859-2 --root site site/mail/aliases"))
                .isEqualTo("staff + user eve, staff - user żaneta");
        assertThat(run("diff --git main --root site site/mail/aliases").err())
                .contains("aliasent: main:mail/more:1: ", "set --charset");
    }

    @Test
    void theWorkflowFailsIfADeletedListIsStillIncluded() throws Exception {
        assertThat(workflow("git rm -rq mail/lists", "mail/aliases"))
                .contains("lists/staff: no such file")
                .endsWith("exit 1\n");
    }

    private static String workflow(String edit, String file) throws Exception {
        String manual = Files.readString(Path.of("../../../docs/commands.md"));
        write(
                "steps",
                manual.lines()
                        .filter(line -> line.strip().startsWith("- run: "))
                        .map(line -> line.strip().substring("- run: ".length()).replace("mail/aliases", file))
                        .collect(Collectors.joining("\n")));
        // The launcher would build the jar that is being tested.
        write(
                "launcher",
                "#!/bin/sh\nexec java -XX:TieredStopAtLevel=1 -jar '"
                        + HERE.resolveSibling("aliasent.jar").toString().replace("'", "'\\''") + "' \"$@\"\n");
        return shell("cd site; git checkout -qb edit; " + edit + "; " + COMMIT + """

                cd ..; git clone -q --depth=1 --branch edit "file://$PWD/site" clone; cd clone
                install -D ../launcher aliasent/examples/run
                GITHUB_BASE_REF=main GITHUB_STEP_SUMMARY=../summary bash -e ../steps && echo exit 0 || echo exit $?
                """);
    }

    @Test
    void theIncludesOfIncludesComeFromTheCommitToo() throws Exception {
        write("site/mail/more", ":include:lists/../last one\n");
        write("site/mail/last one", "carl\n");
        shell("cd site; " + COMMIT);
        assertThat(moves("HEAD --root site site/mail/aliases")).isEmpty();
        write("site/mail/last one", "dora\n");

        assertThat(moves("HEAD --root site site/mail/aliases")).isEqualTo("staff + user dora, staff - user carl");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sendmail | a: x⏎a: :include:/mail/lists/staff      | duplicate
            postfix  | a: :fail: no, :include:/mail/lists/staff | special-item
            postfix  | a: x # was, :include:lists/staff         | inline-comment
            """)
    void anEditShowsInAListThatOnlyTheServerUses(String server, String aliases, String kind) throws Exception {
        write("site/mail/aliases", aliases.replace('⏎', '\n') + "\n");
        shell("cd site; " + COMMIT);
        String arguments = "HEAD --server " + server + " --root site site/mail/aliases";
        assertThat(moves(arguments)).isEmpty();
        write("site/mail/more", "dora\n");

        assertThat(moves(arguments)).contains(" ~ warning ", "[" + kind + "]");
    }

    @Test
    void linksAreFollowedAsTheCommitHasThemAndFilesOutsideAreThoseOnTheDisk() throws Exception {
        write("outside", "olga\n");
        write("site/one/list", "ann\n");
        write("site/two/list", "bob\n");
        write("site/real", "a: :include:" + HERE + "/link/now/list, :include:" + HERE + "/outside\n");
        shell("ln -s site link; cd site; ln -s real aliases; ln -s one now; " + COMMIT + "; ln -sfn two now");

        assertThat(moves("HEAD link/aliases")).isEqualTo("a + user bob, a - user ann");
        shell("ln -sf ../ab site/aliases");
        assertThat(run("diff --git HEAD site/aliases").err()).contains("leads out of its repository");
    }

    @Test
    void aSubmoduleAndAFilterGiveWhatACheckoutWould() throws Exception {
        write("site/sub/list", "ann\n");
        write("site/secret", "a: :include:sub/list, bob\n");
        write("site/.gitattributes", "/secret filter=rot\n");
        shell("cd site/sub; git init -q; " + COMMIT
                + "; cd ..; for way in clean smudge; do git config filter.rot.$way 'tr a-z n-za-m'; done; " + COMMIT);
        write("site/sub/list", "eve\n");

        assertThat(moves("HEAD site/secret")).isEqualTo("a + user eve, a - user ann");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-n", ":(top)*", "a b", "$(touch x)", "HEAD:x", "[a]"})
    void aPathStaysText(String name) throws Exception {
        write("site/" + name, "a: ann\n");
        shell("cd site; " + COMMIT);
        write("site/" + name, "a: bob\n");

        assertThat(moves("HEAD 'site/" + name + "'")).isEqualTo("a + user bob, a - user ann");
    }

    @ParameterizedTest
    @CsvSource({"origin/next, next", "--output=x, BRANCH", "$(touch x), BRANCH", "HEAD:mail, BRANCH", "'', BRANCH"})
    void aCommitThatIsNotThereIsAnErrorThatSaysHowToFetchIt(String ref, String branch) {
        Ran ran = run("diff '--git=" + ref + "' site/mail/aliases");

        assertThat(ran.exitCode()).isOne();
        assertThat(ran.err()).contains("git fetch origin " + branch + ",").hasLineCount(1);
        assertThat(Path.of("site/x")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "upstream/next, git fetch upstream next",
        "team/next, git fetch origin team/next",
        "HEAD..HEAD, name one commit",
        "^HEAD, name one commit"
    })
    void theAdviceFitsTheRef(String ref, String advice) throws Exception {
        shell("cd site; git remote add upstream ../nowhere");

        assertThat(run("diff --git " + ref + " site/mail/aliases").err()).contains(advice);
    }

    @Test
    void theOldSideIsNamedByItsCommitAndLeavesNothingBehind() throws Exception {
        write("site/mail/aliases", "root: ann\nroot: bob\n");
        shell("cd site; " + COMMIT);
        write("site/mail/aliases", "root: ann\n");
        long before = temporaryFolders();

        Ran ran = run("diff --git main --server exim site/mail/aliases");

        assertThat(ran.out()).startsWith("main:mail/aliases:2\t-\twarning\t");
        assertThat(ran.err()).startsWith("main:mail/aliases:2: warning");
        assertThat(temporaryFolders()).isEqualTo(before);
    }

    private static long temporaryFolders() throws IOException {
        try (Stream<Path> all = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            return all.filter(path -> path.getFileName().toString().startsWith("aliasent-")
                            && Files.exists(path.resolve("probe")))
                    .count();
        }
    }
}

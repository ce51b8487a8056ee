package org.aliasent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code diff --git}, on real repositories. */
class GitIT extends Repositories {

    private static String moves(String arguments) {
        Ran ran = run("diff --git " + arguments);
        assertThat(ran.exitCode()).as(ran.err()).isEqualTo(ran.out().isEmpty() ? 0 : 2);
        return ran.out().strip().replace('\t', ' ').replace("\n", ", ");
    }

    @Test
    void theCommitIsReadInTheCharsetToo() throws Exception {
        Files.write(Path.of("site/mail/more"), "żaneta\n".getBytes("ISO-8859-2"));
        shell("cd site; " + COMMIT + "; echo eve >mail/more");

        assertThat(moves("main --server exim --charset ISO-8859-2 --root site site/mail/aliases"))
                .isEqualTo("staff + user eve, staff - user żaneta");
        assertThat(run("diff --git main --root site site/mail/aliases").err())
                .contains("aliasent: main:mail/more:1: ", "set --charset");
    }

    @Test
    void threeDotsLeaveOutWhatTheBaseHasGainedSince() throws Exception {
        edit("git checkout -qb edit; echo 'mine: eve' >>mail/aliases; " + COMMIT
                + "; git checkout -q main; echo dora >>mail/more; " + COMMIT + "; git checkout -q edit");

        assertThat(moves("main... --root site site/mail/aliases")).isEqualTo("mine + user eve");
        assertThat(moves("main --root site site/mail/aliases")).contains("staff - user dora");
    }

    @ParameterizedTest
    @ValueSource(strings = {"site/mail/aliases", "site/post/all"})
    void aRenameIsFollowedFromEitherName(String name) throws Exception {
        edit("echo 'abuse: x' >>mail/aliases; " + COMMIT
                + "; mkdir post; git mv mail/aliases post/all; sed -i /abuse/d post/all");

        assertThat(moves("HEAD --root site " + name)).isEqualTo("abuse - user x");
    }

    @Test
    void aDeletedFileLosesAllItsAliases() throws Exception {
        edit("git rm -rq mail");

        assertThat(moves("HEAD --root site site/mail/aliases"))
                .isEqualTo("root - user ann, staff - user bob, staff - user carl");
        assertThat(run("check --git HEAD --root site site/mail/aliases").exitCode())
                .isZero();
        assertThat(run("check --git HEAD --require root site/mail/aliases").out())
                .contains("[missing-alias]");
        assertThat(run("diff --git HEAD site/mail/never").err()).contains("no such file");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "git config core.autocrlf true",
                "git config core.autocrlf true; rm -r mail; git checkout -q .",
                "echo '* filter=rot' >.gitattributes; git config filter.rot.smudge 'tr a-z n-za-m'; git config filter.rot.clean 'tr a-z n-za-m'",
                "git rm -q --cached mail/more; echo more >.gitignore; " + COMMIT,
                "git rm -rq --cached mail/lists; echo lists/ >.gitignore; " + COMMIT
            })
    void howGitIsSetUpChangesNothing(String setUp) throws Exception {
        edit(setUp);
        assertThat(moves("HEAD --root site site/mail/aliases")).isEmpty();
        assertThat(run("check --strict --git HEAD --root site site/mail/aliases"))
                .extracting(Ran::exitCode, Ran::out)
                .containsExactly(0, "");

        edit("sed -i s/ann/eve/ mail/aliases");

        Ran ran = run("diff --git HEAD --root site site/mail/aliases");
        assertThat(ran.out()).isEqualTo("root\t+\tuser\teve\nroot\t-\tuser\tann\n");
        assertThat(ran.err().contains("is ignored by git")).isEqualTo(setUp.contains(".gitignore"));
    }

    @Test
    void theSummarySaysWhatIsWrongWithAMistypedIncludeAndWithTheChangeThatMendsIt() throws Exception {
        String review = "diff --git HEAD --format markdown --root site site/mail/aliases";
        edit("sed -i s,lists/staff,lists/stuff, mail/aliases");

        Ran broken = run(review);
        edit(COMMIT + "; git checkout -q HEAD~ mail");
        Ran mended = run(review);

        assertThat(broken.exitCode()).isOne();
        assertThat(broken.out()).contains("cannot be reviewed", "lists/stuff: no such file");
        assertThat(mended.exitCode()).isEqualTo(2);
        assertThat(mended.out()).contains("now get `staff`", "Ended warning", "lists/stuff: no such file");
    }

    /** The commit has old warnings of many kinds, one of them in a list. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
    echo 'new: ann' >>mail/aliases                            ¦ ``
    sed -i '1i first: ann' mail/aliases                       ¦ ``
    tac mail/aliases >x; mv x mail/aliases                    ¦ ``
    git mv mail/aliases mail/all; ln -s all mail/aliases      ¦ ``
    sed -i 's/one: x y/one: ann, x y/' mail/aliases           ¦ ``
    sed -i '1i also: :include:/mail/more' mail/aliases        ¦ ``
    sed -i '/^gen/s/$/, ann/' mail/aliases                    ¦ ``
    sed -i '1i z: l2' mail/aliases                            ¦ ``
    sed -i 's/: ann # boss/: ann, carl # boss/' mail/aliases  ¦ ``
    sed -i 's/# boss/# director/; s/x y/x   y/' mail/aliases  ¦ ``
    sed -i 's,one: x y,one: :include:/l,' mail/aliases; echo x y >l ¦ ``
    sed -i 's/one: x y/one: v w, x y/' mail/aliases           ¦ "v w"
    sed -i 's/one: x y/one: v w/' mail/aliases                ¦ "v w"
    echo 'three: x y' >>mail/aliases                          ¦ aliases:12: warning
    sed -i '1i v w' mail/more                                 ¦ more:1: warning
    sed -i /bob/d accounts                                    ¦ "bob" is no alias and no account
    """)
    void onlyWhatIsNewIsReported(String change, String reported) throws Exception {
        write("site/accounts", "ann\nbob\ncarl\n");
        edit("printf 'gen: :include:/gen\\nl1: l2\\nl2: l1\\nc: ann # boss\\n' >>mail/aliases");
        edit(
                "printf 'one: x y\\ntwo: ann,,ann\\ndup: ann\\ndup: ann\\nno colon\\n' >>mail/aliases; echo 'p q' >>mail/more; "
                        + COMMIT + "; " + change);

        Ran ran = run("check --git HEAD --users site/accounts --root site site/mail/aliases");

        assertThat(ran.out()).contains(reported).hasLineCount(reported.isEmpty() ? 0 : 1);
        assertThat(ran.exitCode()).isEqualTo(reported.isEmpty() ? 0 : 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gone", "/gone", "{here}/site/gone"})
    void anOldWarningThatNamesAPathStaysOldWhenItsLineIsEdited(String include) throws Exception {
        String alias = "a: \":include:" + include.replace("{here}", HERE.toString()) + "\"";
        write("site/mail/aliases", alias + "\n");
        edit(COMMIT);
        write("site/mail/aliases", alias + ", bob\n");

        for (String root : List.of("", "--root site ", "--root '" + HERE + "/site' ")) {
            assertThat(run("check " + root + "site/mail/aliases").out()).contains("[unreadable-include]");
            assertThat(run("check --git HEAD " + root + "site/mail/aliases")).isEqualTo(new Ran(0, "", ""));
        }
    }

    @Test
    void anOldWarningThatHidesAllOthersIsAlwaysReported() throws Exception {
        edit("echo '<<<<<<< HEAD' >>mail/aliases; " + COMMIT + "; echo 'new: x y' >>mail/aliases");

        assertThat(run("check --git HEAD --root site site/mail/aliases").out()).contains("[merge-conflict]");

        edit("printf 'a: x\\rb: x\\nc: x\\nd: x\\n' >mail/aliases; " + COMMIT
                + "; printf 'a: x\\rb: x\\nc: x\\rd: x\\n' >mail/aliases");

        assertThat(run("check --git HEAD site/mail/aliases").out()).contains("lone carriage return");
    }

    @Test
    void eachSideHasItsOwnAccountsAlsoThroughARename() throws Exception {
        write("site/accounts", "ann\nbob\ncarl\ndora\neve\n");
        edit(COMMIT + "; git mv accounts users; sed -i /carl/d users");
        String arguments = "HEAD --users site/users --root site site/mail/aliases";
        assertThat(run("check --git " + arguments).out()).contains("\"carl\" is no alias and no account");
        assertThat(moves(arguments)).contains("more:1 + warning \"carl\"");

        edit("echo dora >mail/more");

        assertThat(moves(arguments)).isEqualTo("staff + user dora, staff - user carl");
    }

    @Test
    void accountsThatTheCommitLacksAreSaidToBeOfNoHelp() throws IOException {
        write("site/accounts", "ann\nbob\ncarl\n");

        assertThat(run("diff --git HEAD --format markdown --users site/accounts --root site site/mail/aliases")
                        .out())
                .contains("`site/accounts` has no readable version in the commit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../secret", ".git/secret"})
    void accountsThatAreALinkToASecretAreRefused(String target) throws Exception {
        edit("echo s3cret >" + target + "; ln -s " + target + " accounts; echo 'a: s3cre' >>mail/aliases");

        Ran ran = run("check --users site/accounts --root site site/mail/aliases");

        assertThat(ran).extracting(Ran::exitCode, Ran::out).containsExactly(1, "");
        assertThat(ran.err()).contains("leads out of its checkout");
    }

    @Test
    void thePatchSinceACommitLeavesOldFaultsAlone() throws Exception {
        edit("echo 'old: x ' >>mail/aliases; " + COMMIT + "; echo 'new: y ' >>mail/aliases");

        assertThat(run("check --git HEAD --format diff --root site site/mail/aliases")
                        .out())
                .contains("\n+new: y\n")
                .doesNotContain("\n+old");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/mail/more", "../mail/more", "./link"})
    void aForgeGetsThePathFromTheTopOfTheRepository(String include) throws Exception {
        write("site/mail/aliases", "a: :include:" + include + "\n");
        edit("echo 'x y' >mail/more; ln -s more mail/link");

        assertThat(run("check --format github --root ./site/. ./site/mail/aliases")
                        .out())
                .contains("::warning file=mail/more,line=1,");
        assertThat(run("check --format gitlab --root site site/mail/aliases").out())
                .contains("{\"path\":\"mail/more\",\"lines\":{\"begin\":1}}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo 'a: :include:../../secret' >>mail/aliases",
                "echo 'a: :include:/.git/config' >>mail/aliases",
                "echo 'a: :include:../.git/config' >>mail/aliases",
                "ln -sf ../../secret mail/more",
                "ln -sf ../.git/config mail/more",
                "ln -sf ../../secret mail/aliases",
                "ln -sf ../.git/config mail/aliases",
                "mkdir ../out; cp ../secret ../out/aliases; rm -r mail; ln -s ../out mail"
            })
    void nothingOutsideTheCheckoutOrInItsGitFolderIsShown(String change) throws Exception {
        write("secret", "token: s3cret x y\n");
        edit("git config http.extraheader 'token: s3cret x y'; git checkout -qb edit; " + change + "; " + COMMIT);

        for (String command : List.of(
                "check",
                "check --git main",
                "diff --git main --format markdown",
                "diff --git main --allow-missing-includes",
                "diff --git HEAD",
                "explain --file",
                "reaching --through ann --file")) {
            Ran ran = run(command + " site/mail/aliases --root site");

            assertThat(ran.exitCode()).as(command).isNotZero();
            assertThat(ran.out() + ran.err())
                    .as(command)
                    .doesNotContain("s3cret")
                    .containsAnyOf("leads out of", "nothing in .git", "aliasent: --git");
        }

        edit("rm -r mail; git checkout -q main mail");
        Ran undone = run("diff --git edit --format markdown --root site site/mail/aliases");
        assertThat(undone.out() + undone.err()).doesNotContain("s3cret");
    }

    @Test
    void aRootThatIsACommittedLinkOutOfTheCheckoutHoldsNothing() throws Exception {
        write("secret", "s3cret x y\n");
        edit("ln -s .. srv; echo 'a: :include:/secret' >mail/aliases");

        assertThat(run("check --root site/srv site/mail/aliases").out())
                .contains("leads out of")
                .doesNotContain("s3cret");
    }

    @Test
    void theIncludesOfIncludesComeFromTheCommitToo() throws Exception {
        write("site/mail/more", ":include:lists/../last one\n");
        write("site/mail/last one", "carl\n");
        shell("cd site; " + COMMIT);
        assertThat(moves("HEAD --root site site/mail/aliases")).isEmpty();
        write("site/mail/last one", "dora\n");

        assertThat(moves("HEAD --root site site/mail/aliases"))
                .startsWith("staff + user dora, staff - user carl, site/mail/more:1 ~");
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

        // The includes get a note if the project is checked out under a path with a blank.
        String moves = moves("HEAD link/aliases");
        assertThat(HERE.toString().contains(" ") ? moves.replaceFirst(", link/aliases:1 ~ note .*", "") : moves)
                .isEqualTo("a + user bob, a - user ann");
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

        assertThat(moves("HEAD site/secret")).startsWith("a + user eve, a - user ann");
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
        assertThat(ran.err()).isEmpty();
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

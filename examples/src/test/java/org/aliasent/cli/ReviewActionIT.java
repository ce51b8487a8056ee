package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

/** The action and the manual's jobs, run as a runner does: on a shallow clone of a pull request's merge commit. */
class ReviewActionIT extends Repositories {

    private static final Path PROJECT = HERE.resolve("../../..").normalize();

    private record Job(int exitCode, String log, String summary) {}

    /** A copy of the project whose launcher does not build the jar that is being tested. */
    @BeforeEach
    void install() throws Exception {
        write(
                "aliasent/examples/run",
                "#!/bin/sh\nexec java -XX:TieredStopAtLevel=1 -jar \"$(dirname \"$0\")/aliasent.jar\" \"$@\"\n");
        Files.createSymbolicLink(Path.of("aliasent/examples/aliasent.jar"), HERE.resolveSibling("aliasent.jar"));
        for (String file : List.of("action.yml", "review")) {
            String path = ".github/actions/review/" + file;
            write("aliasent/" + path, Files.readString(PROJECT.resolve(path)));
        }
        shell("chmod +x aliasent/examples/run");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sed -i s/ann/eve/ mail/aliases                    | 0 | - user `ann`⏎  - no longer gets `root` | ""
            echo 'eve # tom left' >>mail/more                 | 2 | New warning at `mail/more:2`          | ::warning file=mail/more,line=2,
            sed -i s,lists/staff,lists/stuff, mail/aliases    | 2 | an included file is missing           | title=unreadable-include
            git mv mail/aliases all; sed -i /^root/d all      | 0 | no longer gets `root`                 | Change the input files
            echo 'a: :include:/.git/config' >>mail/aliases    | 2 | cannot be reviewed                    | nothing in .git is read
            """)
    void theManualsWorkflowReviewsOnlyThePullRequest(String change, int exitCode, String summary, String log)
            throws Exception {
        edit("echo 'old: x y' >>mail/aliases; " + COMMIT);
        openPullRequest(change);

        Job job = runAction(at(manualsYaml("pull_request\njobs:"), "jobs", "review", "steps", 1, "with"), Map.of());

        assertThat(job.exitCode()).as(job.log()).isEqualTo(exitCode);
        assertThat(job.summary()).contains(summary.replace('⏎', '\n')).doesNotContain("`dora`\n  - now", "later");
        assertThat(job.log()).contains(log).doesNotContain("x y", "first ten");
    }

    @Test
    void theChangeThatMendsAFilePasses() throws Exception {
        edit("echo 'a: :include:../../outside' >>mail/aliases; " + COMMIT);
        openPullRequest("sed -i /outside/d mail/aliases");

        Job job = runAction(Map.of("files", "mail/aliases"), Map.of());

        assertThat(job.exitCode()).as(job.log()).isZero();
        assertThat(job.summary()).contains("cannot be reviewed", "leads out of");
    }

    @Test
    void aChangeThatCannotBeReviewedFailsThoughItsWarningIsExcepted() throws Exception {
        openPullRequest("printf '# aliasent: ignore unreadable-include\\na: :include:/mail\\n' >>mail/aliases");

        Job job = runAction(Map.of("files", "mail/aliases"), Map.of());

        assertThat(job.exitCode()).isOne();
        assertThat(job.log()).contains("::error::The change cannot be reviewed");
    }

    @Test
    void inputsStayText() throws Exception {
        String odd = "-a $(touch hit) `touch hit`; \"*'";
        write("site/" + odd, "a: ann@here\n");
        write("site/" + odd + ".users", "ann\nbob\ncarl\n");
        write("site/" + odd + ".root/keep", "");
        openPullRequest("true");

        Job job = runAction(
                Map.of(
                        "files",
                        "mail/more.aliases\n  " + odd + "\n",
                        "accounts",
                        odd + ".users",
                        "root",
                        odd + ".root",
                        "server",
                        "postfix",
                        "local-domains",
                        "here\nthere",
                        "delimiter",
                        "+"),
                Map.of());

        assertThat(job.summary())
                .contains("    " + odd + "\n", "- user `ann`\n  - now gets `a`", "mail/more.aliases: no such file");
        assertThat(job.exitCode()).isOne();
        assertThat(Path.of("clone/hit")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"GITHUB_SHA, 1234", "GITHUB_EVENT_NAME, pull_request_target"})
    void aCheckoutOfAnotherCommitIsRefused(String variable, String value) throws Exception {
        openPullRequest("sed -i s/ann/eve/ mail/aliases");

        Job job = runAction(Map.of("files", "mail/aliases"), Map.of(variable, value));

        assertThat(job.exitCode()).isOne();
        assertThat(job.summary()).contains("not the merge commit");
    }

    @Test
    void theManualsGitlabJobReportsAllAndFailsOnWhatIsNew() throws Exception {
        List<String> script = at(manualsYaml("codequality"), "aliases", "script");
        String job = String.join("\n", script).replace("/tmp/aliasent", "../aliasent");
        edit("echo 'old: x y, v w' >>mail/aliases; " + COMMIT + "; git tag base");
        edit(job);
        List<String> fingerprints = fingerprints();

        edit("sed -i '1i new: x y' mail/aliases; " + COMMIT);
        String log =
                shell("cd site; CI_MERGE_REQUEST_DIFF_BASE_SHA=base bash -e <<'END' || echo exit $?\n" + job + "\nEND");

        assertThat(log)
                .startsWith("mail/aliases:1: warning")
                .endsWith("exit 2\n")
                .hasLineCount(2);
        assertThat(fingerprints())
                .containsAll(fingerprints)
                .doesNotHaveDuplicates()
                .hasSize(fingerprints.size() + 1);
        assertThat(run("check --format gitlab ab").out()).isEqualTo("[]\n");
    }

    @ParameterizedTest
    @CsvSource({
        "aliases, true",
        "etc/mail/aliases, true",
        "mail/lab.aliases, true",
        ".aliases, false",
        "home/.aliases, false",
        ".zsh.aliases, false",
        ".bash_aliases, false"
    })
    void thePreCommitHookPassesAShellsAliasesBy(String path, boolean isChecked) throws IOException {
        String files = at(new Yaml().load(Files.readString(PROJECT.resolve(".pre-commit-hooks.yaml"))), 0, "files");

        assertThat(Pattern.compile(files).matcher(path).find()).isEqualTo(isChecked);
    }

    private static List<String> fingerprints() throws IOException {
        return new JsonArray(Files.readString(Path.of("site/code-quality.json")))
                .stream()
                        .map(each -> ((JsonObject) each).getString("fingerprint"))
                        .toList();
    }

    /** The base gains dora before the merge commit is made, and again afterwards. */
    private static void openPullRequest(String change) throws Exception {
        edit("git checkout -qb edit; " + change + "; " + COMMIT);
        edit("git checkout -q main; sed -i '1i dora' mail/lists/staff; " + COMMIT);
        edit("git checkout -qb merge; " + GIT + " merge -q --no-ff -m merge edit");
        edit("git checkout -q main; echo 'later: dora' >>mail/aliases; " + COMMIT);
        shell("git clone -q --depth=1 --branch merge \"file://$PWD/site\" clone");
    }

    private static Job runAction(Map<String, String> with, Map<String, String> variables) throws Exception {
        Path folder = HERE.resolve("aliasent/.github/actions/review");
        Object action = new Yaml().load(Files.readString(folder.resolve("action.yml")));
        Map<String, Map<String, String>> inputs = at(action, "inputs");
        List<Object> steps = at(action, "runs", "steps");
        String script = at(steps, 0, "run");
        assertThat(steps).hasSize(1);
        assertThat(script).doesNotContain("${{");
        assertThat(inputs.keySet()).containsAll(with.keySet());

        ProcessBuilder step = new ProcessBuilder("bash", "-eo", "pipefail", "-c", script)
                .directory(HERE.resolve("clone").toFile())
                .redirectErrorStream(true);
        step.environment().keySet().removeIf(name -> name.startsWith("GITHUB_"));
        step.environment().putAll(variables);
        step.environment().put("GITHUB_ACTION_PATH", folder.toString());
        step.environment().put("GITHUB_STEP_SUMMARY", write("summary", "").toString());
        Map<String, String> environment = at(steps, 0, "env");
        environment.forEach((name, expression) -> {
            String input = expression.replaceFirst("\\$\\{\\{ inputs\\.(\\S+) }}", "$1");
            step.environment()
                    .put(name, with.getOrDefault(input, inputs.get(input).get("default")));
        });
        Process process = step.start();
        String log = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Job(process.waitFor(), log, Files.readString(Path.of("summary")));
    }

    private static Object manualsYaml(String words) throws IOException {
        return Pattern.compile("(?s)```yaml\n(.*?)```")
                .matcher(Files.readString(PROJECT.resolve("docs/review.md")))
                .results()
                .filter(block -> block.group(1).contains(words))
                .map(block -> new Yaml().<Object>load(block.group(1)))
                .findFirst()
                .orElseThrow();
    }

    /** What stands in a YAML document below these keys and positions. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T> T at(Object document, Object... steps) {
        Object node = document;
        for (Object step : steps) {
            node = step instanceof Integer position ? ((List<?>) node).get(position) : ((Map<?, ?>) node).get(step);
        }
        return (T) node;
    }
}

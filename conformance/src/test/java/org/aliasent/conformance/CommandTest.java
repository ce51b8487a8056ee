package org.aliasent.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import javax.xml.parsers.DocumentBuilderFactory;
import org.aliasent.conformance.command.Main;
import org.aliasent.conformance.isolation.Host;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

@Execution(ExecutionMode.CONCURRENT)
class CommandTest {

    @TempDir
    Path folder;

    @BeforeEach
    void needsIsolation() {
        Needs.namespace();
    }

    private Ran launch(String... arguments) throws Exception {
        return Ran.of(new ProcessBuilder(Ran.java(Main.class, arguments)).directory(folder.toFile()));
    }

    /** In this JVM, for what needs no working directory or PATH of its own. */
    private static Ran run(String... arguments) {
        StringWriter output = new StringWriter();
        PrintWriter both = new PrintWriter(output);
        return new Ran(Main.run(both, both, arguments), output.toString());
    }

    private Path script(String name, String body) throws IOException {
        Path script = Files.writeString(folder.resolve(name), "#!/bin/bash\nset -o pipefail\n" + body + "\n");
        return Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    }

    private String standIn() throws IOException {
        return script("stand-in", "getent \"$@\" | sed s/bob/rob/").toString();
    }

    @Test
    @Tag("thorough")
    void agreementIsExitZeroWithTheVersionAndAnyKnownDefect() throws Exception {
        Files.writeString(folder.resolve("a"), "a: b,,c\n");

        Ran ran = launch("a");

        assertThat(ran.output())
                .contains("glibc " + Host.glibcVersion(), "ok    a (known glibc defect: empty-member-hang)");
        assertThat(ran.exitCode()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"echo 'getent (Debian GLIBC 2.99-1) 2.99', glibc 2.99", "exit 64, glibc of unknown version"})
    void theVersionIsThatOfTheGetentWhichWasCompared(String answer, String named) throws Exception {
        Path other = script("other", "if [ \"$1\" = --version ]; then " + answer + "; else exec getent \"$@\"; fi");

        Ran ran = run(
                "--getent",
                other.toString(),
                Files.writeString(folder.resolve("a"), "a: b\n").toString());

        assertThat(ran.output()).startsWith(named + ", in ");
        assertThat(ran.exitCode()).isZero();
    }

    @Test
    @Tag("thorough")
    void aChangedMemberIsExitTwoAndIsShownInTheDiffAndTheReport() throws Exception {
        String name = "<a&\u0001\">";
        Files.writeString(folder.resolve(name), "team: ann, bob, ]]><\u001b\n");

        Ran ran = launch("--getent", standIn(), "--junit", "reports/out.xml", name);

        assertThat(ran.output())
                .contains("-team:           ann, rob", "+team:           ann, bob")
                .doesNotContain("\u001b");
        assertThat(ran.exitCode()).isEqualTo(2);
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("reports/out.xml").toFile())
                .getDocumentElement();
        assertThat(suite.getAttribute("failures")).isEqualTo("1");
        assertThat(((Element) suite.getFirstChild()).getAttribute("name")).isEqualTo("<a&\\x01\">");
        assertThat(suite.getTextContent()).contains("rob, ]]><\\x1b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a: x,,y\nb: bob\n", "a: LONG\nb: bob\n", "a: LONG, bob\n", "#LONG: x\nb: bob\n"})
    @Tag("thorough")
    void aKnownDefectExcusesNoOtherDifference(String text) throws Exception {
        Path file = Files.writeString(folder.resolve("a"), text.replace("LONG", "x".repeat(1100)));

        try (Conformance conformance =
                Conformance.builder().getent(Path.of(standIn())).build()) {
            assertThat(conformance.check(file).differences()).anyMatch(difference -> difference.contains("rob"));
        }
    }

    @Test
    @Tag("thorough")
    void anExceptionDoesNotMakeGlibcAgree() throws Exception {
        Path file = Files.writeString(folder.resolve("a"), "# aliasent: ignore trailing-blank\na: x , y\nb: bob\n");

        assertThat(run(file.toString()).exitCode()).isZero();
        assertThat(run("--getent", standIn(), file.toString()).output()).contains("the entries without a diagnostic");
    }

    @Test
    void theEntriesWithoutADiagnosticAreComparedInAFileWithARelativePath() throws Exception {
        Files.writeString(folder.resolve("a"), "a: x , y\nb: bob\n");

        assertThat(launch("--getent", standIn(), "a").output()).contains("the entries without a diagnostic");
    }

    @Test
    void aLostEntryWithoutTheCauseIsNoKnownDefect() throws Exception {
        Path file = Files.writeString(folder.resolve("a"), "a: " + "x".repeat(900) + "\nb: c\n");

        try (Conformance conformance = Conformance.builder()
                .getent(script("loses", "getent \"$@\" | sed /xxx/d"))
                .build()) {
            Verdict verdict = conformance.check(file);

            assertThat(verdict.conforms()).isFalse();
            assertThat(verdict.knownDefects()).isEmpty();
        }
    }

    @Test
    @Tag("thorough")
    void aFailingRandomFileIsShrunk() throws Exception {
        Ran ran = run("--getent", standIn(), "--random", "50", "--seed", "7");

        assertThat(ran.output()).containsPattern("(shrunk to|list-.): .{0,5}bob.{0,4}\n");
        assertThat(ran.exitCode()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "--getent nothing, no getent at nothing",
        "missing, missing: no such file",
        "--random 0, positive",
        "--bogus, Unknown option"
    })
    void whatCannotBeComparedIsExitOneWithTheReason(String arguments, String reason) {
        Ran ran = run(arguments.split(" "));

        assertThat(ran.output()).contains(reason).doesNotContain("\tat ");
        assertThat(ran.exitCode()).isOne();
    }

    @ParameterizedTest
    @CsvSource({"getconf, not glibc", "unshare chroot, use --sudo"})
    @Tag("thorough")
    void aHostWithoutGlibcOrIsolationNeverPasses(String failing, String reason) throws Exception {
        for (String program : failing.split(" ", -1)) {
            script(program, "echo refused >&2; exit 125");
        }
        ProcessBuilder command = new ProcessBuilder(Ran.java(Main.class));
        command.environment().merge("PATH", folder.toString(), (path, first) -> first + ":" + path);

        Ran ran = Ran.of(command);

        assertThat(ran.output()).contains(reason).hasLineCount(1);
        assertThat(ran.exitCode()).isOne();
    }
}

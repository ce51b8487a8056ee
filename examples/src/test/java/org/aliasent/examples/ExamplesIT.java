package org.aliasent.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands of examples/README.md on the runnable jar. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExamplesIT {

    private static final Path MODULE = Path.of(System.getProperty("basedir"));
    private static final String SAMPLE = "examples/sample.aliases";
    private static final String AND_MORE = "…";

    record Shown(String command, List<String> output) {
        @Override
        public String toString() {
            return command;
        }
    }

    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();

    @AfterEach
    void endWhatWasStarted() {
        started.forEach(Process::destroyForcibly);
    }

    static Stream<Shown> shown() throws IOException {
        return Pattern.compile("(?s)```console\n\\$ java (.*?)\n(.*?)```")
                .matcher(Files.readString(MODULE.resolve("README.md")))
                .results()
                .map(block -> new Shown(block.group(1), block.group(2).lines().toList()));
    }

    static Stream<Shown> programs() throws IOException {
        return shown().filter(each -> !each.command().contains(".service."));
    }

    @Test
    void everyExampleHasItsCommand() throws IOException {
        try (Stream<Path> files = Files.walk(MODULE.resolve("src/main"))) {
            List<String> classes = files.map(Path::toString)
                    .filter(file -> file.matches(".*/org/aliasent/examples/.*[A-Z]\\w+\\.(java|kt)"))
                    .map(file -> file.replaceFirst(".*/(org/aliasent/)", "$1"))
                    .map(file -> file.replace(".java", "").replace(".kt", "Kt").replace('/', '.'))
                    .toList();

            assertThat(shown().map(each -> each.command().replaceFirst(" .*", "")))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(classes);
        }
    }

    @ParameterizedTest
    @MethodSource("programs")
    void aProgramPrintsWhatIsShown(Shown shown) throws Exception {
        Process program = start(shown.command());
        Stream<String> printed = program.inputReader(UTF_8).lines();

        int cut = shown.output().indexOf(AND_MORE);
        if (cut >= 0) {
            assertThat(printed.limit(cut)).isEqualTo(shown.output().subList(0, cut));
        } else {
            assertThat(printed).isEqualTo(shown.output());
            assertThat(program.waitFor()).isZero();
        }
    }

    @Test
    void followChangesPrintsASave() throws Exception {
        Path file = Files.writeString(folder.resolve("aliases"), "root: ann\n");
        BufferedReader printed = startOn(file, "FollowChanges").inputReader(UTF_8);
        assertThat(printed.readLine()).isEqualTo("added root: [ann]");

        Files.move(Files.writeString(folder.resolve("next"), "root: bob\n"), file, REPLACE_EXISTING);

        assertThat(printed.readLine()).isEqualTo("modified root: [bob]");
    }

    @Test
    void theLookupServiceTellsNoSuchAliasFromCouldNotRead() throws Exception {
        Path file = Files.writeString(folder.resolve("aliases"), "root: ann, bob\n");
        int port = portOf(startOn(file, "LookupService"));

        assertThat(get(port, "root")).isEqualTo("200 ann, bob\n");
        assertThat(get(port, "eve")).isEqualTo("404 no such alias\n");
        Files.delete(file);
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(get(port, "eve")).startsWith("503 "));
    }

    @Test
    void thePolicyServiceRefusesAnUnknownRecipient() throws Exception {
        int port = portOf(startOn(MODULE.resolve("sample.aliases"), "PolicyService"));

        try (Socket postfix = new Socket(InetAddress.getLoopbackAddress(), port)) {
            postfix.getOutputStream().write("recipient=eve@example.org\n\n".getBytes(UTF_8));
            assertThat(new BufferedReader(new InputStreamReader(postfix.getInputStream(), UTF_8)).readLine())
                    .isEqualTo("action=550 Refused: User unknown");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"LookupService", "PolicyService"})
    void aServiceEndsIfItsPortIsTaken(String service) throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String arguments = " " + taken.getLocalPort() + " " + SAMPLE + " example.org ann";

            assertThat(start("org.aliasent.examples.service." + service + arguments)
                            .waitFor())
                    .isOne();
        }
    }

    /** Runs the README's command for that class, but on this file, and on any free port. */
    private Process startOn(Path file, String example) throws IOException {
        String command = shown().map(Shown::command)
                .filter(each -> each.contains("." + example + " "))
                .findFirst()
                .orElseThrow();
        return start(Stream.of(command.split(" "))
                .map(word -> word.equals(SAMPLE) ? file.toString() : word.matches("\\d+") ? "0" : word)
                .toList());
    }

    private Process start(String command) throws IOException {
        return start(List.of(command.split(" ")));
    }

    private Process start(List<String> arguments) throws IOException {
        ProcessBuilder java = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java", "-XX:TieredStopAtLevel=1")
                .directory(MODULE.getParent().toFile())
                .redirectError(folder.resolve("errors").toFile());
        java.command().addAll(arguments);
        java.environment().put("CLASSPATH", "examples/target/aliasent.jar");
        Process process = java.start();
        started.add(process);
        return process;
    }

    private static int portOf(Process service) throws IOException {
        return Integer.parseInt(service.inputReader(UTF_8).readLine().replace("listening on port ", ""));
    }

    private static String get(int port, String name) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/aliases/" + name))
                .build();
        HttpResponse<String> response = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }
}

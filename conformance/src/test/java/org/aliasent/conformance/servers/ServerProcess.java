package org.aliasent.conformance.servers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Scanner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.aliasent.conformance.Needs;
import org.aliasent.conformance.isolation.Host;
import org.aliasent.conformance.isolation.Scratch;
import org.aliasent.reactive.MailServer;

/** The script src/test/sh/mail-server, which keeps one real server running for many files. */
final class ServerProcess implements AutoCloseable {

    static final String DONE = "= done";

    private static final Path PACKAGES =
            Path.of(System.getProperty("aliasent.mailServers", "/var/cache/aliasent/mail-servers"));
    private static final String ENDED = "= ended";

    private final Scratch work;
    private final Process process;
    private final Writer requests;
    private final BlockingQueue<String> output = new LinkedBlockingQueue<>();

    ServerProcess(MailServer server, String delimiter) throws IOException {
        this(server, delimiter, "");
    }

    /** {@code settings} are further lines for Postfix's main.cf. */
    ServerProcess(MailServer server, String delimiter, String settings) throws IOException {
        Needs.require(Host.ask("id", "-u").strip().equals("0"), "root");
        Needs.require(Host.ask("unshare", "-mnupf", "echo", "yes").startsWith("yes"), "namespaces");
        Needs.require(Files.exists(PACKAGES.resolve("complete")), "the mail servers, which .ci/install unpacks");
        work = Scratch.create();
        process = new ProcessBuilder(
                        "src/test/sh/mail-server",
                        server.name().toLowerCase(Locale.ROOT),
                        PACKAGES.toString(),
                        work.path().toString(),
                        delimiter,
                        settings)
                .redirectErrorStream(true)
                .start();
        requests = process.outputWriter(UTF_8);
        Thread reader = new Thread(() -> {
            // Not BufferedReader.lines(): a server may repeat a carriage return from the file.
            try (Scanner lines = new Scanner(process.getInputStream(), UTF_8).useDelimiter("\n")) {
                lines.forEachRemaining(output::add);
            } finally {
                output.add(ENDED);
            }
        });
        reader.setDaemon(true);
        reader.start();
        linesUntilDone();
    }

    void load(Path aliases) throws IOException {
        Files.write(work.write("aliases", ""), Files.readAllBytes(aliases));
        request("load");
    }

    /** What the server printed until the request was carried out. */
    List<String> ask(Collection<String> names) throws IOException {
        Files.write(work.write("names", ""), names);
        return request("ask");
    }

    /** The reply of Postfix's smtpd to each recipient. */
    List<String> rcpt(List<String> recipients) throws IOException {
        Files.write(work.write("names", ""), recipients);
        List<String> output = request("rcpt");
        List<String> replies = output.stream()
                .filter(line -> line.startsWith("reply "))
                .map(line -> line.substring("reply ".length()))
                .toList();
        assertThat(replies).as("the replies in %s", output).hasSameSizeAs(recipients);
        return replies;
    }

    /** What to put before a command that is to share the server's private loopback. */
    List<String> onItsNetwork() {
        return List.of("nsenter", "--net", "--target", String.valueOf(process.pid()));
    }

    private List<String> request(String request) throws IOException {
        requests.write(request + "\n");
        requests.flush();
        return linesUntilDone();
    }

    private List<String> linesUntilDone() {
        List<String> lines = new ArrayList<>();
        for (String line = nextLine(lines); !line.equals(DONE); line = nextLine(lines)) {
            lines.add(line);
        }
        return lines;
    }

    /** {@code before} is shown if no line comes. */
    String nextLine(List<String> before) {
        try {
            String line = output.poll(1, TimeUnit.MINUTES);
            assertThat(line)
                    .as("the server's next line after %s", before)
                    .isNotNull()
                    .isNotEqualTo(ENDED);
            return line;
        } catch (InterruptedException interrupted) {
            throw new AssertionError(interrupted);
        }
    }

    /** The script is process 1 of its namespace, so the server ends with it. */
    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        work.close();
    }
}

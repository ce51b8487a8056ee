package org.aliasent.cli.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Clients of {@code serve} that ask for everything, and then stop reading. */
@Tag("thorough")
class StalledClientsIT {

    private static final int ENTRIES = 80_000;

    @TempDir
    Path folder;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @Test
    void twoHundredChangeNothingForTheOthersInASmallHeap() throws Exception {
        Path file = Files.write(
                folder.resolve("aliases"),
                IntStream.range(0, ENTRIES)
                        .mapToObj(number -> "alias-" + number + ": user" + number + "@example.org, other")
                        .toList());
        Process server = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-Xmx256m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-jar",
                        System.getProperty("basedir") + "/target/aliasent.jar",
                        "serve",
                        "--file",
                        file.toString(),
                        "--port",
                        "0")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<Socket> stalled = new ArrayList<>();
        try {
            URI root = URI.create(server.inputReader().readLine().replace("listening on ", ""));
            for (int each = 0; each < 200; each++) {
                stalled.add(askAndStall(root));
            }

            assertServes(root);
            for (Socket socket : stalled) {
                socket.close();
            }
            assertServes(root);
        } finally {
            server.destroyForcibly();
        }
    }

    private static Socket askAndStall(URI root) throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(60_000);
        socket.connect(new InetSocketAddress(root.getHost(), root.getPort()));
        socket.getOutputStream().write("GET /aliases HTTP/1.1\r\nHost: test\r\n\r\n".getBytes(US_ASCII));
        assertThat(socket.getInputStream().read()).isEqualTo('H');
        return socket;
    }

    private void assertServes(URI root) throws Exception {
        assertThat(get(root, "/aliases").body().lines()).hasSize(ENTRIES);
        assertThat(get(root, "/aliases/alias-7").body()).contains("user7@example.org");
    }

    private HttpResponse<String> get(URI root, String path) throws Exception {
        return client.sendAsync(HttpRequest.newBuilder(root.resolve(path)).build(), BodyHandlers.ofString())
                .get(2, TimeUnit.MINUTES);
    }
}

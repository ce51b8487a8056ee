package org.aliasent.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.conformance.isolation.Host;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Flux;

/** The body of {@link LdapTest}. It runs with a private /run and /etc, since the module's socket has a fixed path. */
final class LdapScenario {

    static final List<String> LINES = List.of(
            "ldap",
            "files ldap",
            "ldap files",
            "ldap [NOTFOUND=return] files",
            "ldap [UNAVAIL=return] files",
            "files [SUCCESS=continue] ldap");

    private static final Path SOCKET = Path.of("/run/nslcd/socket");

    private final Path folder;
    private final List<Process> started = new ArrayList<>();

    private LdapScenario(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] args) throws Exception {
        assertThat(Path.of("/run/etc")).as("the private /etc").isDirectory();
        LdapScenario scenario = new LdapScenario(Path.of(args[0]));
        try {
            scenario.run();
        } finally {
            scenario.started.forEach(server -> server.destroyForcibly().onExit().join());
        }
    }

    private void run() throws Exception {
        int port = startSlapd();
        save("/etc/nslcd.conf", "uri ldap://127.0.0.1:" + port + "\nbase dc=example\n");
        Path file = save("/etc/aliases", "both: near\nlocal: x\n");
        save("/etc/nsswitch.conf", "aliases: files ldap\n");
        Process nslcd = startNslcd();
        try (Conformance conformance = Conformance.builder().build();
                Aliases system = Aliases.system()) {
            compareAll(conformance, file);
            assertThat(system.byName("team").block())
                    .isEqualTo(new AliasEnt("team", List.of("both", "zoe@example.org"), false));
            assertThat(system.byName("everyone").block().members()).hasSize(400);
            assertThat(system.expand("team").toIterable())
                    .containsExactly(new Destination.LocalUser("near"), new Destination.Address("zoe@example.org"));
            assertThat(Flux.range(0, 20)
                            .flatMap(number -> system.entries().count())
                            .toIterable())
                    .hasSize(20)
                    .containsOnly(5L);

            nslcd.destroy();
            nslcd.waitFor();
            compareAll(conformance, file);
            assertThat(system.byName("local").block()).isNotNull();
            assertThatThrownBy(system.byName("team")::block).isInstanceOf(AliasUnavailableException.class);

            startNslcd();
            compareAll(conformance, file);
            assertThat(system.byName("team").block()).isNotNull();
        }
    }

    /** A new file: in a user namespace the one below the overlay belongs to somebody else. */
    private static Path save(String path, String text) throws IOException {
        Files.deleteIfExists(Path.of(path));
        return Files.setPosixFilePermissions(
                Files.writeString(Path.of(path), text), PosixFilePermissions.fromString("rw-------"));
    }

    private void compareAll(Conformance conformance, Path file) throws IOException {
        for (String line : LINES) {
            Path conf = Files.writeString(folder.resolve("nsswitch.conf"), "aliases: " + line + "\n");
            System.out.println(conformance.compare(line, file, conf, List.of("both", "local", "team", "everyone")));
        }
    }

    private int startSlapd() throws Exception {
        Path conf = Files.writeString(folder.resolve("slapd.conf"), """
                include /etc/ldap/schema/core.schema
                include /etc/ldap/schema/misc.schema
                modulepath /usr/lib/ldap
                moduleload back_mdb
                database mdb
                suffix dc=example
                directory %s
                """.formatted(folder));
        Path data = Files.writeString(
                folder.resolve("data.ldif"),
                "dn: dc=example\nobjectClass: dcObject\nobjectClass: organization\no: example\ndc: example\n"
                        + alias("both", Stream.of("far"))
                        + alias("team", Stream.of("both", "zoe@example.org"))
                        + alias(
                                "everyone",
                                IntStream.range(0, 400).mapToObj(number -> "user" + number + "@example.org")));
        assertThat(start("slapadd", "-f", conf.toString(), "-l", data.toString())
                        .waitFor())
                .isZero();
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        start("slapd", "-d", "0", "-f", conf.toString(), "-h", "ldap://127.0.0.1:" + port);
        await().ignoreExceptions().untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
        return port;
    }

    private static String alias(String name, Stream<String> members) {
        return "\ndn: cn=" + name + ",dc=example\nobjectClass: nisMailAlias\ncn: " + name + "\n"
                + members.map(member -> "rfc822MailMember: " + member + "\n").collect(Collectors.joining());
    }

    private Process startNslcd() throws IOException {
        Files.deleteIfExists(SOCKET);
        Process nslcd = start("nslcd", "--nofork");
        await().until(() -> !Host.ask("getent", "-s", "ldap", "aliases", "team").isEmpty());
        return nslcd;
    }

    private Process start(String... command) throws IOException {
        command[0] = Host.find(command[0]).orElseThrow().toString();
        Process process = new ProcessBuilder(command).inheritIO().start();
        started.add(process);
        return process;
    }
}

package org.aliasent.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.aliasent.conformance.isolation.Answer;
import org.aliasent.conformance.isolation.Host;
import org.aliasent.conformance.isolation.Isolation;
import org.aliasent.conformance.isolation.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IsolationTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Isolation.class)
    void includesStayReachableBelowEtcAndElsewhere(Isolation isolation) throws IOException {
        Path getent = Needs.isolated(() -> Host.getent(null));
        if (isolation != Isolation.USER_NAMESPACE) {
            Needs.require(Host.ask("id", "-u").strip().equals("0"), "root");
        }
        Path list = Files.writeString(folder.resolve("list"), "far\n");
        String belowEtc = Files.readAllLines(Path.of("/etc/group")).get(0).split(",", -1)[0];
        Stamped before = Stamped.hostFiles();

        try (Sandbox sandbox = Needs.isolated(() -> Sandbox.open(List.of(isolation), getent))) {
            sandbox.install("a: :include:" + list + ", :include:/etc/group, :include:pom.xml\n", "aliases: files\n");

            assertThat(sandbox.run(List.of("aliases", "a"), Duration.ofSeconds(10), 0)
                            .output())
                    .contains("far, " + belowEtc, "<modelVersion>");
        }
        assertThat(Stamped.hostFiles()).isEqualTo(before);
    }

    private record Stamped(long aliases, long nsswitch) {
        static Stamped hostFiles() {
            return new Stamped(
                    Path.of("/etc/aliases").toFile().lastModified(),
                    Path.of("/etc/nsswitch.conf").toFile().lastModified());
        }
    }

    @Test
    void aRunIsStoppedAtTheTimeLimitAndAtTheOutputCap() throws IOException {
        Needs.namespace();
        try (Sandbox sandbox = Sandbox.open(Isolation.WITHOUT_SUDO, Path.of("/usr/bin/env"))) {
            assertThat(sandbox.run(List.of("sleep", "60"), Duration.ofMillis(100), 0)
                            .exitCode())
                    .isEqualTo(Answer.TIMED_OUT);

            Answer flood = sandbox.run(List.of("yes"), Duration.ofSeconds(10), 0);
            assertThat(flood.exitCode()).isNotZero();
            assertThat(flood.output()).hasSize(1024 * 1024);
        }
    }
}

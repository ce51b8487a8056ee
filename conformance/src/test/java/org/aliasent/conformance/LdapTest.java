package org.aliasent.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.aliasent.conformance.isolation.Host;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class LdapTest {

    @TempDir
    Path folder;

    @Test
    @Tag("thorough")
    void agreesWithGetentAgainstARealOpenLdap() throws Exception {
        Needs.require(
                Stream.of("slapd", "slapadd", "nslcd")
                        .allMatch(program -> Host.find(program).isPresent()),
                "Debian's slapd, nslcd and libnss-ldapd");
        List<String> command = new ArrayList<>(Needs.namespace().isolation().launcher());
        command.add("src/test/sh/private-host");
        command.addAll(Ran.java(LdapScenario.class, folder.toString()));
        ProcessBuilder scenario = new ProcessBuilder(command);
        scenario.environment()
                .put(
                        "OUTER_NAMESPACE",
                        Files.readSymbolicLink(Path.of("/proc/self/ns/mnt")).toString());

        Ran ran = Ran.of(scenario);

        assertThat(ran.exitCode()).as(ran.output()).isZero();
        assertThat(ran.output().lines().filter(line -> line.startsWith("ok "))).hasSize(3 * LdapScenario.LINES.size());
    }
}

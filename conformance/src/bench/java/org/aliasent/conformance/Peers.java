package org.aliasent.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.conformance.isolation.Answer;
import org.aliasent.conformance.isolation.Isolation;
import org.aliasent.conformance.isolation.Sandbox;

/** The native programs that aliasent is measured beside. Times are in nanoseconds. */
record Peers(Path work) {

    private static final int KEYS = 3_000_000;

    double glibc(String mode, Path file, int entries) throws IOException {
        try (Sandbox sandbox = Sandbox.open(Isolation.WITHOUT_SUDO, work.resolve("glibc-peer"))) {
            sandbox.install(Files.readString(file, ISO_8859_1), "aliases: files\n");
            Answer answer = sandbox.run(List.of(mode, String.valueOf(entries)), Duration.ofMinutes(1), 0);
            return Double.parseDouble(answer.output().split(" ", -1)[0]);
        }
    }

    double cdbIndex(Path file) throws Exception {
        return median(postalias("cdb:" + file));
    }

    /** For one key, without the start of the process. */
    double cdbLookup(Path file, int entries) throws Exception {
        time(postalias("cdb:" + file));
        Path one = Files.write(work.resolve("one-key"), List.of("alias-0"));
        Path many = Files.write(work.resolve("keys"), Inputs.randomNames(KEYS, entries));
        ProcessBuilder query = postalias("-q", "-", "cdb:" + file);
        return (median(query.redirectInput(many.toFile())) - median(query.redirectInput(one.toFile()))) / KEYS;
    }

    private ProcessBuilder postalias(String... arguments) throws IOException {
        Path root = work.resolve("postfix");
        Path libraries = root.resolve("usr/lib/postfix");
        Path config = Files.createDirectories(work.resolve("postfix-config"));
        Files.writeString(config.resolve("dynamicmaps.cf"), "cdb postfix-cdb.so dict_cdb_open mkmap_cdb_open\n");
        Path settings = Files.writeString(config.resolve("main.cf"), """
                myhostname = localhost.localdomain
                mail_owner = daemon
                setgid_group = mail
                meta_directory = %s
                shlib_directory = %s
                """.formatted(config, libraries));
        // Postfix waits for a main.cf that has only just been written.
        Files.setLastModifiedTime(settings, FileTime.from(Instant.now().minusSeconds(60)));
        List<String> command =
                new ArrayList<>(List.of(root.resolve("usr/sbin/postalias").toString(), "-c", config.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        try (Stream<Path> folders = Files.list(root.resolve("usr/lib"))) {
            builder.environment()
                    .put("LD_LIBRARY_PATH", folders.map(Path::toString).collect(Collectors.joining(":")));
        }
        return builder;
    }

    private static double median(ProcessBuilder command) throws Exception {
        return median(command, 3);
    }

    static double median(ProcessBuilder command, int runs) throws Exception {
        double[] times = new double[runs];
        for (int run = 0; run < runs; run++) {
            times[run] = time(command);
        }
        Arrays.sort(times);
        return times[runs / 2];
    }

    private static double time(ProcessBuilder command) throws Exception {
        long start = System.nanoTime();
        if (command.start().waitFor() != 0) {
            throw new IOException("failed: " + command.command());
        }
        return (double) (System.nanoTime() - start);
    }
}

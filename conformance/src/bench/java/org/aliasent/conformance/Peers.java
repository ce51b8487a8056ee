package org.aliasent.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.conformance.isolation.Answer;
import org.aliasent.conformance.isolation.Isolation;
import org.aliasent.conformance.isolation.Sandbox;

/** The native programs that aliasent is measured beside. Times are in nanoseconds. */
record Peers(Path work) {

    private static final int KEYS = 1_000_000;

    enum Task {
        GLIBC_LIST,
        GLIBC_LOOKUP,
        GLIBC_FIRST,
        CDB_INDEX,
        /** For one key, without the start of the process. It needs {@link Peers#prepareCdb}. */
        CDB_LOOKUP
    }

    double time(Task task, Path file, int entries) throws Exception {
        return switch (task) {
            case GLIBC_LIST -> glibc("list", file, entries);
            case GLIBC_LOOKUP -> glibc("lookup", file, entries);
            case GLIBC_FIRST -> glibc("first", file, entries);
            case CDB_INDEX -> time(postalias("cdb:" + file));
            case CDB_LOOKUP -> (query(file, "keys") - query(file, "one-key")) / KEYS;
        };
    }

    static double time(ProcessBuilder command) throws Exception {
        long start = System.nanoTime();
        if (command.start().waitFor() != 0) {
            throw new IOException("failed: " + command.command());
        }
        return (double) (System.nanoTime() - start);
    }

    /** The user and system time of {@code examples/run}, whose answer may be "no". */
    static double cpuOfCommand(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(
                List.of("bash", "-c", "TIMEFORMAT='%U %S'; time examples/run \"$@\" >/dev/null || [ $? = 2 ]", "bash"));
        command.addAll(List.of(arguments));
        ProcessBuilder timed = new ProcessBuilder(command);
        timed.environment().put("LC_NUMERIC", "C");
        Process process = timed.start();
        String said = new String(process.getErrorStream().readAllBytes(), ISO_8859_1).strip();
        if (process.waitFor() != 0) {
            throw new IOException("failed: " + List.of(arguments) + ": " + said);
        }
        return Stream.of(said.split(" ", -1)).mapToDouble(Double::parseDouble).sum() * 1e9;
    }

    private double glibc(String mode, Path file, int entries) throws IOException {
        try (Sandbox sandbox = Sandbox.open(Isolation.WITHOUT_SUDO, work.resolve("glibc-peer"))) {
            sandbox.install(Files.readString(file, ISO_8859_1), "aliases: files\n");
            Answer answer = sandbox.run(List.of(mode, String.valueOf(entries)), Duration.ofMinutes(1), 0);
            return Double.parseDouble(answer.output().split(" ", -1)[0]);
        }
    }

    void prepareCdb(Path file, int entries) throws Exception {
        time(postalias("cdb:" + file));
        Files.write(work.resolve("one-key"), List.of("alias-0"));
        Files.write(work.resolve("keys"), Inputs.randomNames(KEYS, entries));
    }

    private double query(Path file, String keys) throws Exception {
        return time(postalias("-q", "-", "cdb:" + file)
                .redirectInput(work.resolve(keys).toFile()));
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
}

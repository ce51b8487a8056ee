package org.aliasent.conformance;



import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a native program that sees our {@code /etc/aliases} and {@code /etc/nsswitch.conf}, and leaves the host's alone.
 * One shell stays inside for all runs, since isolating costs more than getent does.
 */
final class Sandbox implements AutoCloseable {

    private static final Set<String> OURS = Set.of("aliases", "nsswitch.conf");

    private final Isolation isolation;
    private final Scratch scratch;
    private final @Nullable Chroot chroot;
    private final List<String> command;
    private final Process shell;
    private final BufferedReader replies;

    private Sandbox(Isolation isolation, Path program, Scratch scratch) throws IOException {
        this.isolation = isolation;
        this.scratch = scratch;
        Path root = scratch.path();
        Files.createDirectory(scratch.resolve("etc"));
        List<String> launch = new ArrayList<>(isolation.launcher());
        launch.addAll(List.of("bash", "-c", script(), "sandbox", root.toString()));
        if (isolation == Isolation.CHROOT) {
            chroot = new Chroot(root, program);
            command = chroot.command();
        } else {
            chroot = null;
            command = Stream.concat(isolation.demotion().stream(), Stream.of(program.toString()))
                    .toList();
            linkHostEtc();
            launch.add("mount");
        }
        shell = new ProcessBuilder(launch).redirectErrorStream(true).start();
        replies = shell.inputReader(UTF_8);
    }

    /** Takes the first isolation that works. */
    static Sandbox open(List<Isolation> candidates, Path program) {
        StringJoiner reasons = new StringJoiner("; ");
        for (Isolation isolation : candidates) {
            try {
                return open(isolation, program);
            } catch (IOException failure) {
                reasons.add(isolation.description() + ": " + failure.getMessage());
            }
        }
        String advice = candidates.contains(Isolation.SUDO)
                ? "--sudo needs sudo without a password"
                : "where user namespaces are restricted, as on Ubuntu 24.04, use --sudo";
        throw new ConformanceException("cannot isolate getent from this host's /etc (" + reasons + "); " + advice);
    }

    private static Sandbox open(Isolation isolation, Path program) throws IOException {
        Scratch scratch = Scratch.create();
        Sandbox sandbox = null;
        try {
            sandbox = new Sandbox(isolation, program, scratch);
            sandbox.awaitReady();
            return sandbox;
        } catch (IOException failure) {
            if (sandbox != null) {
                sandbox.close();
            } else {
                scratch.close();
            }
            throw failure;
        }
    }

    private static String script() throws IOException {
        try (InputStream in = Objects.requireNonNull(Sandbox.class.getResourceAsStream("sandbox.bash"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private void linkHostEtc() throws IOException {
        Path host = Files.createDirectory(scratch.resolve("host"));
        try (Stream<Path> entries = Files.list(Path.of("/etc"))) {
            for (Path name : entries.map(Path::getFileName)
                    .filter(name -> !OURS.contains(name.toString()))
                    .toList()) {
                Files.createSymbolicLink(
                        scratch.resolve("etc").resolve(name),
                        host.resolve("etc").resolve(name));
            }
        }
    }

    private void awaitReady() throws IOException {
        String complaint = "the shell ended";
        for (String line = replies.readLine(); !"ready".equals(line); line = replies.readLine()) {
            if (line == null) {
                throw new IOException(complaint);
            }
            complaint = line;
        }
        install("", "aliases: files\n");
        int exitCode = run(List.of(), Duration.ofSeconds(2), 0).exitCode();
        // The codes of timeout, setpriv and chroot for a command that they could not start.
        if (exitCode >= 125 && exitCode <= 127) {
            throw new IOException(Files.readString(scratch.resolve("err"), ISO_8859_1)
                    .lines()
                    .findFirst()
                    .orElse("exit " + exitCode));
        }
    }

    Isolation isolation() {
        return isolation;
    }

    /** Sets the two files for the runs to come. Null is a missing file. */
    void install(@Nullable String aliases, @Nullable String nsswitch) throws IOException {
        place("etc/aliases", aliases);
        place("etc/nsswitch.conf", nsswitch);
        if (chroot != null) {
            chroot.prepare(Objects.requireNonNullElse(aliases, ""), Objects.requireNonNullElse(nsswitch, ""));
        }
    }

    private void place(String name, @Nullable String bytes) throws IOException {
        if (bytes == null) {
            Files.deleteIfExists(scratch.resolve(name));
        } else {
            scratch.write(name, bytes);
        }
    }

    /** Arguments hold one byte in each char. The output is capped at 1 MiB more than twice what is expected. */
    Answer run(List<String> arguments, Duration limit, long expectedBytes) throws IOException {
        Stream<String> program = command.stream().map(word -> new String(word.getBytes(UTF_8), ISO_8859_1));
        scratch.write(
                "command", Stream.concat(program, arguments.stream()).collect(Collectors.joining("\0", "", "\0")));
        // Made here, so that they stay ours under sudo.
        Path out = scratch.write("out", "");
        scratch.write("err", "");
        String request = limit.toMillis() / 1000.0 + " " + (1024 + expectedBytes / 512) + "\n";
        shell.getOutputStream().write(request.getBytes(US_ASCII));
        shell.getOutputStream().flush();
        String reply = replies.readLine();
        if (reply == null) {
            throw new IOException("the sandbox's shell ended");
        }
        return new Answer(Files.readString(out, ISO_8859_1), Integer.parseInt(reply));
    }

    @Override
    public void close() throws IOException {
        shell.getOutputStream().close();
        shell.onExit().join();
        replies.close();
        scratch.close();
    }
}

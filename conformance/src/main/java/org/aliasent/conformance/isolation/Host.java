package org.aliasent.conformance.isolation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The programs of the machine that the comparison runs on. */
public final class Host {

    private static final int SECONDS_FOR_A_QUESTION = 20;

    private Host() {}

    public static Path getent(@Nullable Path chosen) {
        if (chosen == null) {
            return find("getent")
                    .orElseThrow(() ->
                            new HostException("no getent on the PATH; install glibc's, or name it with --getent"));
        }
        if (!Files.isRegularFile(chosen) || !Files.isExecutable(chosen)) {
            throw new HostException("no getent at " + chosen + ": not an executable file");
        }
        return chosen.toAbsolutePath();
    }

    public static Optional<Path> find(String program) {
        return Arrays.stream((System.getenv().getOrDefault("PATH", "") + ":/usr/sbin:/sbin").split(":", -1))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> Path.of(folder, program).toAbsolutePath())
                .filter(Files::isExecutable)
                .findFirst();
    }

    public static String glibcVersion() {
        String answer = ask("getconf", "GNU_LIBC_VERSION").strip();
        if (!answer.startsWith("glibc ")) {
            throw new HostException("this host's C library is not glibc, so there is nothing to compare with");
        }
        return answer.substring("glibc ".length());
    }

    /** From the first line of {@code --version}, such as {@code getent (Debian GLIBC 2.41-12) 2.41}. */
    public static String glibcVersionOf(Path getent) {
        Matcher version = Pattern.compile("getent .* (\\d+\\.[\\d.]+)\n").matcher(ask(getent.toString(), "--version"));
        return version.lookingAt() ? version.group(1) : "of unknown version";
    }

    /** What a program prints; empty if it is missing or fails. For short answers, which fit in a pipe. */
    public static String ask(String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (InputStream out = process.getInputStream()) {
                boolean succeeded =
                        process.waitFor(SECONDS_FOR_A_QUESTION, TimeUnit.SECONDS) && process.exitValue() == 0;
                return succeeded ? new String(out.readAllBytes(), UTF_8) : "";
            } finally {
                process.destroy();
            }
        } catch (IOException missing) {
            return "";
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new HostException("interrupted", interrupted);
        }
    }
}

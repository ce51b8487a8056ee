package org.aliasent.conformance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.aliasent.AliasException;
import org.aliasent.conformance.comparison.AliasesFactory;
import org.aliasent.conformance.comparison.Comparison;
import org.aliasent.conformance.isolation.Host;
import org.aliasent.conformance.isolation.HostException;
import org.aliasent.conformance.isolation.Isolation;
import org.aliasent.conformance.isolation.Sandbox;
import org.aliasent.conformance.isolation.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * Compares the library with the host's native {@code getent aliases}, without touching the host's {@code /etc}.
 *
 * <pre>{@code
 * @Test
 * void ourAliasesConform() {
 *     Conformance.assertConforms(Path.of("mail/aliases"));
 * }
 * }</pre>
 *
 * <p>It blocks, and is for one thread at a time. Where no comparison can be made it throws a {@link
 * ConformanceException}, and never passes.
 */
public final class Conformance implements AutoCloseable {

    private final String glibcVersion;
    private final Comparison.Resources resources;

    private Conformance(Builder settings) throws IOException {
        Path getent = Host.getent(settings.getent);
        glibcVersion = settings.getent == null ? Host.glibcVersion() : Host.glibcVersionOf(getent);
        Sandbox sandbox = Sandbox.open(settings.isolations, getent);
        resources = new Comparison.Resources(sandbox, new AliasesFactory(), Scratch.create(), settings.seed);
    }

    /** Throws an {@link AssertionError} that shows the diff, unless the library and getent agree on this file. */
    public static void assertConforms(Path file) {
        try (Conformance conformance = builder().build()) {
            Verdict verdict = conformance.check(file);
            if (!verdict.conforms()) {
                throw new AssertionError(verdict.toString());
            }
        }
    }

    /** Starts from the getent on the PATH, and from isolation without sudo. */
    public static Builder builder() {
        return new Builder();
    }

    /** Compares on this file alone. */
    public Verdict check(Path file) {
        return compare(file.toString(), readable(file), null, List.of());
    }

    /** Compares under this {@code nsswitch.conf}, with {@code file} as what the "files" service reads. */
    public Verdict check(Path file, Path nsswitchConf) {
        return compare(file + " under " + nsswitchConf, readable(file), readable(nsswitchConf), List.of());
    }

    /** Compares on the host's own database. */
    public Verdict checkHost() {
        Path file = Path.of("/etc/aliases");
        return compare(
                "this host's database" + (Files.exists(file) ? "" : ", which has no /etc/aliases"),
                file,
                Path.of("/etc/nsswitch.conf"),
                List.of());
    }

    /** The version of the glibc that is compared, such as {@code 2.36}: the host's, or what {@link Builder#getent} says of itself. */
    public String glibcVersion() {
        return glibcVersion;
    }

    /** What it compares with, such as {@code glibc 2.36, in a mount namespace}. */
    @Override
    public String toString() {
        return "glibc " + glibcVersion + ", in " + isolation().description();
    }

    Isolation isolation() {
        return resources.sandbox().isolation();
    }

    /** {@code moreNames} are looked up as well as those that the listing shows. */
    Verdict compare(String subject, Path file, @Nullable Path nsswitch, List<String> moreNames) {
        try {
            Comparison.Result result = new Comparison(resources, file, nsswitch).run(moreNames);
            return new Verdict(subject, result.differences(), result.knownDefects());
        } catch (HostException lacking) {
            throw new ConformanceException(lacking);
        } catch (IOException | AliasException failure) {
            throw new ConformanceException("cannot compare " + subject + ": " + failure, failure);
        }
    }

    private static Path readable(Path file) {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new ConformanceException(
                    file + ": " + (Files.exists(file) ? "not a readable regular file" : "no such file"));
        }
        return file;
    }

    /** Ends the sandbox and removes its temporary files. */
    @Override
    public void close() {
        resources.factory().close();
        try {
            resources.sandbox().close();
            resources.scratch().close();
        } catch (IOException failure) {
            throw new ConformanceException("cannot remove temporary files: " + failure, failure);
        }
    }

    /** The settings of a {@link Conformance}. */
    public static final class Builder {

        private @Nullable Path getent;
        private List<Isolation> isolations = Isolation.WITHOUT_SUDO;
        private long seed = 1;

        private Builder() {}

        /** Runs this program instead of the getent on the PATH. */
        public Builder getent(Path getent) {
            this.getent = Objects.requireNonNull(getent, "getent");
            return this;
        }

        /** Isolates through {@code sudo -n}, for hosts that restrict user namespaces. getent still runs as the user. */
        public Builder sudo(boolean sudo) {
            this.isolations = sudo ? List.of(Isolation.SUDO) : Isolation.WITHOUT_SUDO;
            return this;
        }

        /** Seeds the choice of names to look up in a large file. The default is 1. */
        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        /** Sets up the isolation, or throws a {@link ConformanceException} that says why it cannot. */
        public Conformance build() {
            try {
                return new Conformance(this);
            } catch (HostException lacking) {
                throw new ConformanceException(lacking);
            } catch (IOException failure) {
                throw new ConformanceException("cannot make a temporary folder: " + failure, failure);
            }
        }
    }
}

package org.aliasent.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.aliasent.conformance.isolation.Host;
import org.aliasent.conformance.isolation.HostException;
import org.aliasent.conformance.isolation.Isolation;
import org.junit.jupiter.api.Assumptions;

/** What a test needs of the machine. Without it the test skips visibly, or under -Daliasent.noSkips fails. */
public final class Needs {

    private static final Path NATIVE = Path.of("target/native").toAbsolutePath();
    private static final Logger LIBRARY = Logger.getLogger("org.aliasent");
    private static Conformance shared;
    private static boolean modulesBuilt;

    static {
        quietLog();
    }

    private Needs() {}

    /** The inputs are wrong on purpose, and their warnings would bury the report. */
    public static void quietLog() {
        LIBRARY.setLevel(Level.OFF);
    }

    /** How much a test that repeats does: a small share under {@code mvn verify}, and all under {@code .ci/run}. */
    public static int share(int quick, int thorough) {
        return Boolean.getBoolean("aliasent.thorough") ? thorough : quick;
    }

    public static void require(boolean present, String what) {
        if (Boolean.getBoolean("aliasent.noSkips")) {
            assertThat(present).as("this machine has " + what).isTrue();
        }
        Assumptions.assumeTrue(present, "needs " + what);
    }

    static <T> T isolated(Supplier<T> opening) {
        try {
            return opening.get();
        } catch (ConformanceException | HostException impossible) {
            require(false, "a native getent in isolation: " + impossible.getMessage());
            throw impossible;
        }
    }

    static synchronized Conformance conformance() {
        if (shared == null) {
            shared = isolated(() -> Conformance.builder().build());
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    static Conformance namespace() {
        require(conformance().isolation() != Isolation.CHROOT, "mount namespaces");
        return conformance();
    }

    static void modules() throws Exception {
        if (!modulesBuilt) {
            for (String service : List.of("good", "busy", "down", "empty", "hung", "stop", "global", "stack")) {
                compile("module.c", "libnss_" + service + ".so.2", "-shared", "-fPIC", "-DSERVICE=" + service);
            }
            compile("module.c", "libnss_nolist.so.2", "-shared", "-fPIC", "-DSERVICE=nolist", "-DNO_LISTING");
            compile("module.c", "libnss_nolookup.so.2", "-shared", "-fPIC", "-DSERVICE=nolookup", "-DNO_LOOKUP");
            modulesBuilt = true;
        }
    }

    static Path compile(String source, String output, String... options) throws Exception {
        require(
                Host.find("gcc").isPresent() && Files.exists(Path.of("/usr/include/aliases.h")),
                "gcc and glibc's headers");
        Path target = Files.createDirectories(NATIVE).resolve(output);
        List<String> command = new ArrayList<>(
                List.of("gcc", "-Wall", "-Wextra", "-Werror", "-o", target.toString(), "src/test/c/" + source));
        command.addAll(List.of(options));
        assertThat(Ran.of(new ProcessBuilder(command))).isEqualTo(new Ran(0, ""));
        return target;
    }
}

package org.aliasent.examples.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Set;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Messages for people, one line each. */
public final class Stderr {

    // Held here, or java.util.logging would forget its settings.
    private static final Logger LIBRARY = Logger.getLogger("org.aliasent");

    static {
        LIBRARY.setUseParentHandlers(false);
        LIBRARY.addHandler(new Handler() {
            @Override
            public void publish(LogRecord warning) {
                print(Advice.withOptions(warning.getMessage(), options));
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
    }

    private static volatile Set<String> options = Set.of();

    private Stderr() {}

    /** Those of the running command, for messages to name. */
    public static void noteOptions(Set<String> names) {
        options = Set.copyOf(names);
    }

    public static void say(String message) {
        print("aliasent: " + Advice.withOptions(message, options));
    }

    public static void showWarnings() {
        LIBRARY.setLevel(Level.WARNING);
    }

    public static void hideWarnings() {
        LIBRARY.setLevel(Level.OFF);
    }

    /** For reading files again, whose warnings have been shown. */
    public static <T> T withoutWarnings(Supplier<T> reading) {
        hideWarnings();
        try {
            return reading.get();
        } finally {
            showWarnings();
        }
    }

    private static void print(String line) {
        System.err.writeBytes((TypedPaths.restore(line).replaceAll("\\p{Cc}", "?") + "\n").getBytes(UTF_8));
        System.err.flush();
    }
}

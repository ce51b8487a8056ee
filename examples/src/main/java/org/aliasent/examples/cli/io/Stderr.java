package org.aliasent.examples.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Messages for people, one line each. */
public final class Stderr {

    // Held here, or java.util.logging would forget its settings.
    private static final Logger LIBRARY = Logger.getLogger("org.aliasent");

    private final TypedPaths paths;
    private volatile Set<String> options = Set.of();

    /** The outages that the library has logged. One that fails the command is said once, as its error. */
    private final Queue<String> outages = new ConcurrentLinkedQueue<>();

    private volatile boolean holdsOutages = true;

    /** Takes over the library's log, from the console or from an earlier run in this JVM. */
    Stderr(TypedPaths paths) {
        this.paths = paths;
        List.of(LIBRARY.getHandlers()).forEach(LIBRARY::removeHandler);
        LIBRARY.setUseParentHandlers(false);
        LIBRARY.addHandler(new Handler() {
            @Override
            public void publish(LogRecord warning) {
                if (holdsOutages && warning.getLevel().equals(Level.SEVERE)) {
                    outages.add(inOurWords(warning.getMessage()));
                } else {
                    print(inOurWords(warning.getMessage()));
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
        LIBRARY.setLevel(Level.WARNING);
    }

    /** Notes the running command's options, so that a message can name the one that helps. */
    public void noteOptions(Set<String> names) {
        options = Set.copyOf(names);
    }

    /** Prints a message of the command's own, as it is. */
    public void say(String message) {
        print("aliasent: " + message);
    }

    /** Prints a heading and its lines, if there are any. */
    public void list(String heading, List<String> lines) {
        if (!lines.isEmpty()) {
            say(heading);
            lines.forEach(line -> print("  " + line));
        }
    }

    /** Prints a complaint about the arguments, which it shows as they were typed. */
    public void refuse(String message) {
        say(OptionAdvice.withOptions(message, options));
    }

    /** Prints the message of a failure, with the command's options and with paths as they were typed. */
    public void relay(String message) {
        outages.clear();
        say(inOurWords(message));
    }

    /** Prints the outages that no error has named, and from now on each as it starts. */
    public void showOutages() {
        holdsOutages = false;
        Stream.generate(outages::poll).takeWhile(Objects::nonNull).forEach(Stderr::print);
    }

    /** The message of a failure, as {@link #refuse} or {@link #relay} prints it. */
    public String wordsFor(Exception failure) {
        String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        return failure instanceof IllegalArgumentException
                ? OptionAdvice.withOptions(message, options)
                : inOurWords(message);
    }

    private String inOurWords(String message) {
        return paths.restore(OptionAdvice.withOptions(message, options));
    }

    public static void hideWarnings() {
        LIBRARY.setLevel(Level.OFF);
    }

    /** For reading files again, whose warnings have been shown. */
    public static <T> T withoutWarnings(Supplier<T> reading) {
        Level shown = LIBRARY.getLevel();
        hideWarnings();
        try {
            return reading.get();
        } finally {
            LIBRARY.setLevel(shown);
        }
    }

    private static void print(String line) {
        System.err.writeBytes((Text.withoutControls(line) + "\n").getBytes(UTF_8));
        System.err.flush();
    }
}

package org.aliasent.conformance.isolation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder. */
public record Scratch(Path path) implements AutoCloseable {

    public static Scratch create() throws IOException {
        return new Scratch(Files.createTempDirectory("aliasent-").toRealPath());
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    /** Writes text that holds one byte in each char. A new file each time: truncating makes ext4 flush to disk. */
    public Path write(String name, String bytes) throws IOException {
        Files.deleteIfExists(resolve(name));
        return Files.writeString(resolve(name), bytes, ISO_8859_1);
    }

    /** Links are removed, never followed. */
    public static void delete(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    @Override
    public void close() throws IOException {
        // The mount point goes first and alone: were anything mounted on it here, this would fail, not descend.
        Files.deleteIfExists(resolve("host"));
        delete(path);
    }
}

package org.aliasent.conformance.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.aliasent.conformance.isolation.Scratch;

/** A temporary folder whose files the servers' unprivileged users can read. */
record ServerFolder(Scratch scratch) implements AutoCloseable {

    static ServerFolder create() throws IOException {
        Scratch scratch = Scratch.create();
        Files.setPosixFilePermissions(scratch.path(), PosixFilePermissions.fromString("rwxr-xr-x"));
        return new ServerFolder(scratch);
    }

    /** {@code {dir}} in the text stands for this folder. */
    Path write(String name, String text) throws IOException {
        Path file = Files.writeString(
                scratch.write(name, ""), text.replace("{dir}", scratch.path().toString()));
        return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    }

    /** The texts are by file name. Returns the one named {@code aliases}. */
    Path write(Map<String, String> texts) throws IOException {
        for (Map.Entry<String, String> text : texts.entrySet()) {
            write(text.getKey(), text.getValue());
        }
        return scratch.resolve("aliases");
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }
}

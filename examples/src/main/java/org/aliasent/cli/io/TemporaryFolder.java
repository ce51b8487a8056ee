package org.aliasent.cli.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.aliasent.AliasUnavailableException;

/** Makes a private folder for copies. */
public final class TemporaryFolder {

    private TemporaryFolder() {}

    /** {@code user} is the option or argument that needs it, for the error. */
    public static Path create(String user) {
        try {
            return Files.createTempDirectory("aliasent-").toRealPath();
        } catch (IOException failure) {
            throw new AliasUnavailableException(
                    user + ": cannot write to the temporary folder " + System.getProperty("java.io.tmpdir") + ": "
                            + reason(failure) + "; name another with JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=DIR",
                    null,
                    failure);
        }
    }

    /** For the two usual causes, the JDK's message is only the path. */
    private static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "no such folder";
        }
        return String.valueOf(failure instanceof FileSystemException named ? named.getReason() : failure.getMessage());
    }
}

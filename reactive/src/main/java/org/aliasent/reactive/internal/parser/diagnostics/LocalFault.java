package org.aliasent.reactive.internal.parser.diagnostics;

import java.nio.file.Path;
import org.aliasent.AliasUnavailableException;
import org.jspecify.annotations.Nullable;

/**
 * The cause of a failure that glibc would wait out or never meet: a slow disk, a file that is being saved, a process
 * that lacks something. It says nothing of the aliases, so a switch passes it by only where its line says so.
 */
public class LocalFault extends Exception {

    private static final long serialVersionUID = 1L;

    public LocalFault(String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
    }

    public static DefinitiveException unavailable(String message, @Nullable Path path, @Nullable Throwable cause) {
        return new DefinitiveException(
                new AliasUnavailableException(message, path, new LocalFault("a fault of this process", cause)));
    }
}

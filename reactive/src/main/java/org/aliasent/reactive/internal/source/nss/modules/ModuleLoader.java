package org.aliasent.reactive.internal.source.nss.modules;

import java.nio.charset.Charset;
import java.util.Objects;
import java.util.Optional;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.source.AliasSource;
import org.aliasent.reactive.internal.source.FailingSource;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.aliasent.reactive.internal.threads.Watchdog;
import org.jspecify.annotations.Nullable;

/**
 * The host's NSS modules, as one {@code Aliases} uses them.
 *
 * @param maxListingBytes the most that a module's listing may hold
 */
public record ModuleLoader(Lifetime lifetime, Charset charset, int maxEntryBytes, long maxListingBytes) {

    private static final String JNA_MISSING = "; add net.java.dev.jna:jna, 5.8.0 or later, to your dependencies";
    private static final String JNA_REFUSED =
            "; let JNA run with --enable-native-access=ALL-UNNAMED (com.sun.jna on the module path), or set -Djna.tmpdir to a writable folder that allows execution";

    /** It times each call of a module, waiting for a thread included. */
    Watchdog watchdog() {
        return lifetime.watchdog();
    }

    /** Whether the module is never loaded. Debian's "db" reads a field that it never set, and so crashes on a hit. */
    public static boolean isShunned(String name) {
        return name.equals("db");
    }

    /** Loads the module of this service; null if none is installed. Blocks. */
    public @Nullable AliasSource load(String name) {
        Optional<String> file = isShunned(name) ? Optional.empty() : ModuleFinder.find(name);
        if (file.isEmpty()) {
            return null;
        }
        String subject = "cannot load the module of service " + Excerpt.quoted(name) + ": ";
        try {
            NssModule.loadJna();
        } catch (LinkageError broken) {
            // Definitive, because the module itself may be sound and have the alias.
            String remedy = ClassPath.has("com.sun.jna.Native") ? JNA_REFUSED : JNA_MISSING;
            return new FailingSource(() -> new DefinitiveException(new AliasUnavailableException(
                    subject + "JNA failed with " + Excerpt.of(Objects.requireNonNullElse(broken.getCause(), broken))
                            + remedy,
                    null,
                    broken)));
        }
        try {
            NssModule module = NssModule.load(name, file.get());
            return new ModuleSource(name, module, this);
        } catch (LinkageError broken) {
            return new FailingSource(() -> new AliasUnavailableException(subject + Excerpt.of(broken), null, broken));
        }
    }
}

package org.aliasent.reactive.internal.nss;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.aliasent.AliasEnt;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.threads.Caller;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The host's NSS modules, as one {@code Aliases} uses them.
 *
 * @param timeout how long a module may take over one call, waiting for a thread included
 * @param maxListingBytes the most that a module's listing may hold
 */
public record NativeServices(
        Lifetime lifetime, Duration timeout, Charset charset, int maxEntryBytes, long maxListingBytes) {

    /** Blocks. Null if no module of that name serves aliases. */
    @Nullable
    Service load(String name) {
        Optional<String> file = ModuleFinder.find(name);
        if (file.isEmpty()) {
            return null;
        }
        try {
            NssModule module = NssModule.load(name, file.get());
            return module.servesAliases() ? new NativeService(name, module, this) : null;
        } catch (LinkageError broken) {
            return new Broken("cannot load the module of service " + Excerpt.quoted(name) + ": " + Excerpt.of(broken));
        }
    }

    /** Installed, so that passing it by in silence would hide aliases that C programs see. */
    private record Broken(String reason) implements Service {
        @Override
        public Mono<AliasEnt> byName(String name) {
            return Mono.error(() -> new AliasUnavailableException(reason));
        }

        @Override
        public Flux<List<AliasEnt>> batches(Caller caller) {
            return Flux.error(() -> new AliasUnavailableException(reason));
        }
    }
}

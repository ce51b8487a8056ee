package org.aliasent.reactive.internal.compat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.CodeSource;
import java.util.concurrent.CompletableFuture;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.LocalFault;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Recognises libraries that do not fit together, by their classes and methods: a shaded jar keeps no versions. */
public final class ClassPath {

    /** Null until it is asked for, which a first lookup does not. */
    private static volatile @Nullable Boolean hasVertx;

    private ClassPath() {}

    /** Throws an {@link IllegalStateException} if Reactor lacks the newest of the operators that this library uses. */
    public static void requireUsableReactor() {
        try {
            Mono<Void> unused =
                    Mono.fromFuture(new CompletableFuture<Void>(), true).onErrorComplete();
        } catch (NoSuchMethodError tooOld) {
            throw new IllegalStateException(
                    reactorFound() + " is too old for aliasent; import io.projectreactor:reactor-bom, 2024.0 or later",
                    tooOld);
        }
    }

    private static String reactorFound() {
        Module module = Mono.class.getModule();
        if ("reactor.core".equals(module.getName())
                && module.getDescriptor().rawVersion().isPresent()) {
            return "Reactor " + module.getDescriptor().rawVersion().get();
        }
        // In a shaded jar the manifest is the application's.
        Package manifest = Mono.class.getPackage();
        if ("reactor-core".equals(manifest.getImplementationTitle())) {
            return "Reactor " + manifest.getImplementationVersion();
        }
        CodeSource source = Mono.class.getProtectionDomain().getCodeSource();
        return "the Reactor in " + (source == null ? "this application" : source.getLocation());
    }

    /** Names the version of Vert.x. It reads the jar, so call it only to explain a failure. */
    static String vertxFound() {
        try (InputStream version =
                ClassPath.class.getClassLoader().getResourceAsStream("META-INF/vertx/vertx-version.txt")) {
            return version == null ? "this Vert.x" : "Vert.x " + new String(version.readAllBytes(), UTF_8).strip();
        } catch (IOException unreadable) {
            return "this Vert.x";
        }
    }

    public static boolean hasVertx() {
        Boolean known = hasVertx;
        if (known == null) {
            // This class extends one of Netty's, so it stands for both.
            known = has("io.vertx.core.impl.VertxThread");
            hasVertx = known;
        }
        return known;
    }

    public static void requireVertx() {
        if (!hasVertx()) {
            throw LocalFault.unavailable(
                    "listing a file needs Vert.x and its Netty; add io.vertx:vertx-core, 4.5.1 or later, to your dependencies",
                    null,
                    null);
        }
    }

    /** Fails with advice if this Vert.x would throw an obscure {@link LinkageError} or leak when closed. */
    public static void requireUsableVertx() {
        if (!CloseHook.isKnown()) {
            throw CloseHook.unknownError();
        }
        boolean netty41 = has("io.netty.channel.Channel") && !has("io.netty.channel.IoHandlerFactory");
        if (isVertx5() && netty41) {
            throw new LinkageError("Vert.x 5 cannot start on Netty 4.1, which Spring Boot 3 pins; use Vert.x 4.5");
        }
    }

    public static boolean isVertx5() {
        return has("io.vertx.core.Deployable");
    }

    public static boolean has(String className) {
        try {
            Class.forName(className, false, ClassPath.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException | NoClassDefFoundError absent) {
            return false;
        }
    }

    public static String describe(Throwable error) {
        String found = String.valueOf(error.getMessage()).matches("(?s).*io.vertx.*") ? "; found " + vertxFound() : "";
        return error instanceof LinkageError
                ? "a library that aliasent needs is missing or broken: " + error + found
                : "the call met " + Excerpt.of(error);
    }
}

package org.aliasent.reactive;

import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.aliasent.AliasLimitException;

/** Runs one operation in a JVM of its own, and prints what came of it. usage: SmallHeap list|lookup|check FILE */
final class SmallHeap {

    private static final Logger LIBRARY = Logger.getLogger("org.aliasent");

    private SmallHeap() {}

    static String run(String heap, String operation, Path file) throws Exception {
        return run(SmallHeap.class, "-XX:+UseG1GC", heap, operation, file);
    }

    static String run(Class<?> main, String collector, String heap, String operation, Path file) throws Exception {
        return ChildJvm.outputOf(
                ChildJvm.of(ChildJvm.classPath(), List.of("-Xmx" + heap, collector), main, operation, file.toString()));
    }

    public static void main(String[] args) {
        // A refusal is logged too, and the tests compare the whole output.
        LIBRARY.setFilter(logged -> !logged.getLevel().equals(Level.SEVERE));
        // Never closed: its threads must not keep the JVM alive.
        Aliases aliases = Aliases.file(Path.of(args[1]));
        try {
            Object result = switch (args[0]) {
                case "list" -> aliases.entries().count().block();
                case "check" -> aliases.diagnostics().count().block();
                default -> aliases.byName("a").block().members().size();
            };
            System.out.println(result);
        } catch (AliasLimitException refused) {
            System.out.println("limit: " + refused.getMessage());
        }
    }
}

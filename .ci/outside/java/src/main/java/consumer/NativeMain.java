package consumer;

import org.aliasent.reactive.Aliases;

/** Calls the conformance tests' native module, whose large alias outgrows the first buffer. */
public final class NativeMain {

    private NativeMain() {}

    public static void main(String[] args) {
        try (Aliases aliases = Aliases.builder().services("good").build()) {
            Main.expect(3000, aliases.byName("big").block().members().size());
            Main.expect(3L, aliases.entries().count().block());
        }
        System.out.println("ok");
    }
}

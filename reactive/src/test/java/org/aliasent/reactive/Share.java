package org.aliasent.reactive;

/** How much a test that repeats does: a small share under {@code mvn verify}, and all under {@code .ci/run}. */
public final class Share {

    private Share() {}

    public static int of(int quick, int thorough) {
        return Boolean.getBoolean("aliasent.thorough") ? thorough : quick;
    }
}

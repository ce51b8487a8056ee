package org.aliasent.reactive;

import java.nio.file.Path;
import java.util.function.LongSupplier;

/** Lets the tests of other packages reach the builder's settings that are not API. */
public final class HiddenSettings {

    private HiddenSettings() {}

    public static Aliases.Builder withClock(Aliases.Builder builder, LongSupplier nanoClock) {
        return builder.nanoClock(nanoClock);
    }

    public static Aliases.Builder onTheRealClock(Aliases.Builder builder) {
        return withClock(builder, System::nanoTime);
    }

    public static Aliases.Builder withEtc(Aliases.Builder builder, Path folder) {
        return builder.etc(folder);
    }
}

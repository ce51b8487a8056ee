package org.aliasent.cli.options;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands the value of an option to the library's builder. */
public final class OptionValues {

    private OptionValues() {}

    /** Does nothing for null. If the builder refuses the value, the complaint starts with the option's name. */
    public static <T> void set(String option, @Nullable T value, Consumer<T> setter) {
        try {
            if (value != null) {
                setter.accept(value);
            }
        } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException(option + ": " + refused.getMessage(), refused);
        }
    }
}

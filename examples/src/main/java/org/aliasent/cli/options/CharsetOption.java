package org.aliasent.cli.options;

import java.nio.charset.Charset;
import org.aliasent.cli.io.Pipes;
import org.aliasent.reactive.Aliases;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The option for files that are not in UTF-8. */
public final class CharsetOption {

    @Option(
            names = "--charset",
            paramLabel = "NAME",
            converter = CharsetName.class,
            description = "Read all files in this charset, such as ISO-8859-2, instead of UTF-8.")
    public @Nullable Charset charset;

    static final class CharsetName implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String name) {
            try {
                return Charset.forName(name);
            } catch (IllegalArgumentException unknown) {
                throw new TypeConversionException("'" + name + "' is no charset; name one such as ISO-8859-2");
            }
        }
    }

    public Aliases.Builder applyTo(Aliases.Builder builder, Pipes pipes) {
        if (charset == null) {
            return builder;
        }
        pipes.decodeAs(charset);
        return builder.charset(charset);
    }
}

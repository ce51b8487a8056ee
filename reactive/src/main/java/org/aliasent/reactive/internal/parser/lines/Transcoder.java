package org.aliasent.reactive.internal.parser.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.aliasent.reactive.internal.parser.text.ByteList;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.jspecify.annotations.Nullable;

/** Turns a stream of bytes in some charset into UTF-8. */
final class Transcoder {

    // Stands for undecodable input. No UTF-8 has this byte, so its line is reported as invalid.
    private static final int UNDECODABLE = 0xFF;

    private final CharsetDecoder decoder;
    private final ByteList undecoded = new ByteList();
    private final CharBuffer chars = CharBuffer.allocate(4096);

    private boolean reversible;

    /** With {@code checksReversal}, it also finds out whether encoding the output gives the input again. */
    Transcoder(Charset charset, boolean checksReversal) {
        decoder = charset.newDecoder();
        reversible = checksReversal && ParserOptions.extendsAscii(charset);
    }

    @Nullable
    Charset reversibleCharset() {
        return reversible ? decoder.charset() : null;
    }

    void convert(Chunk chunk, int from, ByteList out) {
        chunk.appendTo(undecoded, from, chunk.length());
        ByteBuffer in = ByteBuffer.wrap(undecoded.bytes, 0, undecoded.size);
        CoderResult result;
        do {
            int start = in.position();
            result = decoder.decode(in, chars.clear(), chunk.last());
            byte[] utf8 = chars.flip().toString().getBytes(UTF_8);
            out.add(utf8, 0, utf8.length);
            reversible = reversible && decoder.charset().encode(chars).equals(in.slice(start, in.position() - start));
            if (result.isError()) {
                out.add(UNDECODABLE);
                in.position(in.position() + result.length());
            }
        } while (!result.isUnderflow());
        undecoded.dropFirst(in.position());
    }
}

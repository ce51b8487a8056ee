package org.aliasent.reactive.internal.parser.lines;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Reporter;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteList;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.jspecify.annotations.Nullable;

/** The STANDARD dialect's first step: tells from the head of a file how it was saved, and passes it on as UTF-8. */
final class TextDecoder {

    private static final int HEAD_BYTES = 1024;
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    private final Path file;
    private final @Nullable Charset configured;
    private final Reporter findings;
    private @Nullable ByteList head = new ByteList();
    private @Nullable Transcoder transcoder;

    TextDecoder(Path file, @Nullable Charset configured, Reporter findings) {
        this.file = file;
        this.configured = configured;
        this.findings = findings;
    }

    /** Whether a line that is not UTF-8 may be taken for windows-1252. */
    boolean mayGuess() {
        return configured == null && transcoder == null;
    }

    /** The file's charset, or null if converting back to it would not give the same bytes. */
    @Nullable
    Charset reversibleCharset() {
        return transcoder == null ? UTF_8 : transcoder.reversibleCharset();
    }

    void decode(Chunk chunk, ByteList out) {
        int from = 0;
        if (head != null) {
            from = Math.min(chunk.length(), HEAD_BYTES - head.size);
            chunk.appendTo(head, 0, from);
            if (head.size < HEAD_BYTES && !chunk.last()) {
                return;
            }
            start(head.toArray(), out);
            head = null;
        }
        pass(chunk, from, out);
    }

    private void start(byte[] first, ByteList out) {
        Charset detected = detect(first);
        Charset charset = detected != null ? detected : configured;
        if (charset != null && !charset.equals(UTF_8)) {
            transcoder = new Transcoder(charset, findings.wantsNotes());
        }
        pass(Chunk.of(first, false), 0, out);
        if (isBinary(out)) {
            throw new AliasUnavailableException(
                    Excerpt.of(file) + ": is a binary file; name the text file, not a database such as aliases.db",
                    file,
                    null);
        }
        if (transcoder != null && charset != null && !ParserOptions.extendsAscii(charset)) {
            findings.add(file, 1, Problem.ENCODING, () -> "glibc cannot read " + charset + "; save the file as UTF-8");
        }
    }

    private void pass(Chunk chunk, int from, ByteList out) {
        if (transcoder == null) {
            chunk.appendTo(out, from, chunk.length());
        } else {
            transcoder.convert(chunk, from, out);
        }
    }

    private static @Nullable Charset detect(byte[] first) {
        if (first.length == 0 || (first[0] > 0 && !ByteScan.contains('\0', first, 0, first.length))) {
            return null;
        }
        for (Charset charset : MARKED) {
            if (ByteScan.startsWith("\ufeff".getBytes(charset), first, 0, first.length)) {
                return charset;
            }
        }
        int little = asciiUnits(first, ByteOrder.LITTLE_ENDIAN);
        int big = asciiUnits(first, ByteOrder.BIG_ENDIAN);
        // Each ASCII character of UTF-16 has a NUL byte, and other text has next to none.
        if (Math.max(little, big) < Math.max(3, first.length / 32)) {
            return null;
        }
        return little >= big ? UTF_16LE : UTF_16BE;
    }

    private static int asciiUnits(byte[] first, ByteOrder order) {
        return (int) ByteBuffer.wrap(first)
                .order(order)
                .asCharBuffer()
                .chars()
                .filter(unit -> unit < 0x7F && !isControl((byte) unit))
                .count();
    }

    /** Whether controls are frequent. A stray one is just a bad line, but random bytes are a tenth controls. */
    private static boolean isBinary(ByteList text) {
        int controls = 0;
        for (int at = 0; at < text.size; at++) {
            controls += isControl(text.bytes[at]) ? 1 : 0;
        }
        return controls >= Math.max(4, text.size / 25);
    }

    static boolean isControl(byte b) {
        return b >= 0 && b < ' ' && !Blanks.isAscii(b);
    }
}

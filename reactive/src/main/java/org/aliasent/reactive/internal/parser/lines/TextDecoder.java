package org.aliasent.reactive.internal.parser.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.aliasent.AliasException.Advice;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.diagnostics.Reporter;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteList;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.jspecify.annotations.Nullable;

/** The STANDARD dialect's first step: passes a file on as UTF-8, unless its head shows that it is no text. */
final class TextDecoder {

    private static final int HEAD_BYTES = 1024;

    private final Path file;
    private final Charset configured;
    private final Reporter findings;
    private @Nullable ByteList head = new ByteList();
    private @Nullable Transcoder transcoder;

    TextDecoder(Path file, @Nullable Charset configured, Reporter findings) {
        this.file = file;
        this.configured = configured == null ? UTF_8 : configured;
        this.findings = findings;
    }

    /** Whether the output is not the file's own bytes. */
    boolean converts() {
        return transcoder != null;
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
        // In another charset, the mark of UTF-8 would become part of the first name.
        if (!configured.equals(UTF_8) && !ByteScan.startsWith(UnusualBytes.BYTE_ORDER_MARK, first, 0, first.length)) {
            transcoder = new Transcoder(configured, findings.wantsNotes());
        }
        pass(Chunk.of(first, false), 0, out);
        if (isBinary(out)) {
            throw refusal(
                    "is a binary file; name the text file, not a database such as aliases.db. If it is UTF-16, save it as UTF-8",
                    new Advice("or set", "charset"));
        }
        if (transcoder != null && !ParserOptions.extendsAscii(configured)) {
            requireWideText(first);
            findings.add(
                    file,
                    1,
                    Problem.ENCODING,
                    () -> Message.by(Program.ALL, "cannot read {}", configured).advise("save the file as UTF-8"));
        }
    }

    /** UTF-16 makes characters of any bytes, so an included list in ASCII would be a user with a Chinese name. */
    private void requireWideText(byte[] first) {
        boolean hasNuls = configured.canEncode() && "a".getBytes(configured).length > 1;
        if (hasNuls && first.length > 2 && !ByteScan.contains('\0', first, 0, first.length)) {
            throw refusal("is not in " + configured + ", which the charset says; save all files as UTF-8", null);
        }
    }

    private AliasUnavailableException refusal(String reason, @Nullable Advice advice) {
        return new AliasUnavailableException(Excerpt.of(file) + ": " + reason, advice, file, null);
    }

    private void pass(Chunk chunk, int from, ByteList out) {
        if (transcoder == null) {
            chunk.appendTo(out, from, chunk.length());
        } else {
            transcoder.convert(chunk, from, out);
        }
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

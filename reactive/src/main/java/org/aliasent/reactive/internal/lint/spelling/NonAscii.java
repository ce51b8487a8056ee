package org.aliasent.reactive.internal.lint.spelling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.lint.rule.Forms.BEYOND_ASCII;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.net.IDN;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.AliasGraph;
import org.aliasent.reactive.internal.expansion.NameSearch;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Forms;
import org.aliasent.reactive.internal.lint.rule.Part;
import org.aliasent.reactive.internal.lint.rule.SpellingRule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/** Characters beyond ASCII, outside comments. */
final class NonAscii extends SpellingRule {

    /** The small letters that Postfix's case folding changes too. */
    private static final String FOLDED = "[\\u00b5\\u00df\\u0130\\u017f\\u03c2\\u1e9e\\u212a\\ufb00-\\ufb06]";

    private static final List<Misreading> TABLE = List.of(
            when(Part.NAME, NonAscii::hasSendmailControl, "Sendmail refuses some characters beyond ASCII", SENDMAIL),
            when(Part.NAME, FOLDED, "Postfix folds one of its letters into another", POSTFIX),
            when(Part.DELIVERY, BEYOND_ASCII, "Sendmail garbles characters beyond ASCII", SENDMAIL),
            when(Part.INCLUDE, BEYOND_ASCII, "Sendmail refuses some characters beyond ASCII", SENDMAIL),
            when(Part.LOCAL_NAME, BEYOND_ASCII, "Sendmail garbles characters beyond ASCII", SENDMAIL),
            when(Part.LOCAL_NAME, FOLDED, "Postfix folds one of its letters into another", POSTFIX),
            when(Part.FOREIGN_LOCAL_PART, BEYOND_ASCII, "Sendmail garbles characters beyond ASCII", SENDMAIL),
            when(
                    Part.DOMAIN,
                    BEYOND_ASCII,
                    "Exim refuses a domain beyond ASCII, and Sendmail garbles it",
                    EXIM,
                    SENDMAIL),
            when(
                    Part.RECIPIENT,
                    NonAscii::hasSendmailControl,
                    "Sendmail refuses some characters beyond ASCII",
                    SENDMAIL));

    /** The names of aliases that have other letters. */
    private final List<String> names = new ArrayList<>();

    private final List<Map.Entry<String, Written>> uses = new ArrayList<>();

    NonAscii() {
        super(Kind.note("non-ascii"), TABLE);
    }

    @Override
    public void onName(Written name) {
        super.onName(name);
        if (!AsciiCase.isAscii(name.text())) {
            names.add(name.text());
            if (name.server() == null && !hasSendmailControl(name.text())) {
                name.report(
                        kind(),
                        () -> "the name " + Excerpt.quoted(name.text())
                                + ": Sendmail finds it, but garbles such a name as a user's; choose one in ASCII");
            }
            uses.add(Map.entry(name.text(), name));
        }
    }

    @Override
    public void onMember(Written member) {
        super.onMember(member);
        if (!AsciiCase.isAscii(member.destination().value())) {
            NameSearch.ofMember(member.destination(), member.site().rules())
                    .names()
                    .forEach(name -> uses.add(Map.entry(name, member)));
        }
    }

    /** A capital matters only where Postfix would take the name for that of another alias. */
    @Override
    public void atEnd(Checked database, AliasGraph graph) {
        Map<String, String> firsts = new HashMap<>();
        names.forEach(name -> firsts.putIfAbsent(name.toLowerCase(Locale.ROOT), name));
        for (Map.Entry<String, Written> use : uses) {
            String alias = firsts.get(use.getKey().toLowerCase(Locale.ROOT));
            if (alias != null && !AsciiCase.fold(alias).equals(AsciiCase.fold(use.getKey()))) {
                use.getValue()
                        .report(
                                kind(),
                                Set.of(POSTFIX),
                                () -> "Postfix ignores the case of letters beyond ASCII too, and so takes "
                                        + Excerpt.quoted(use.getKey()) + " for the alias " + Excerpt.quoted(alias));
            }
        }
    }

    /** Sendmail uses these bytes itself, and refuses them even in a display name. */
    private static boolean hasSendmailControl(String member) {
        byte[] bytes = member.getBytes(UTF_8);
        return IntStream.range(0, bytes.length).anyMatch(at -> (bytes[at] & 0xE0) == 0x80);
    }

    @Override
    public List<String> spellings(String member, Destination destination) {
        String plain = Forms.plainest(destination);
        int start = destination instanceof Destination.Address ? plain.lastIndexOf('@') + 1 : plain.length();
        String domain = plain.substring(start).toLowerCase(Locale.ROOT);
        try {
            String ascii = IDN.toASCII(domain);
            // IDNA2003 makes another domain of some, such as fass.de of faß.de.
            return IDN.toUnicode(ascii).equals(domain)
                    ? List.of(plain, plain.substring(0, start) + ascii)
                    : List.of(plain);
        } catch (IllegalArgumentException noHostName) {
            return List.of(plain);
        }
    }
}

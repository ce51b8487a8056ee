package org.aliasent.reactive.internal.lint.spelling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.net.IDN;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.names.NameSearch;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/** Characters beyond ASCII, outside comments. */
public final class NonAscii extends Rule.Note implements Rule.OnName, Rule.OnUnusualMember {

    /** The small letters that Postfix's case folding changes too. */
    private static final String FOLDED = "[\\u00b5\\u00df\\u0130\\u017f\\u03c2\\u1e9e\\u212a\\ufb00-\\ufb06]";

    private static final Misreadings TABLE = new Misreadings()
            .when(Part.NAME, NonAscii::hasSendmailControl)
            .then("refuses some characters beyond ASCII", SENDMAIL)
            .when(Part.NAME, FOLDED)
            .then("folds one of its letters into another", POSTFIX)
            .when(Part.DELIVERY, PortableForm.BEYOND_ASCII)
            .then("garbles characters beyond ASCII", SENDMAIL)
            .when(Part.INCLUDE, PortableForm.BEYOND_ASCII)
            .then("refuses some characters beyond ASCII", SENDMAIL)
            .when(Part.LOCAL_NAME, PortableForm.BEYOND_ASCII)
            .then("garbles characters beyond ASCII", SENDMAIL)
            .when(Part.LOCAL_NAME, FOLDED)
            .then("folds one of its letters into another", POSTFIX)
            .when(Part.FOREIGN_LOCAL_PART, PortableForm.BEYOND_ASCII)
            .then("garbles characters beyond ASCII", SENDMAIL)
            .when(Part.DOMAIN, PortableForm.BEYOND_ASCII)
            .then("refuses a domain beyond ASCII", EXIM)
            .then("garbles a domain beyond ASCII", SENDMAIL)
            .when(Part.RECIPIENT, NonAscii::hasSendmailControl)
            .then("refuses some characters beyond ASCII", SENDMAIL);

    /** The aliases whose names are not ASCII, by their Unicode lower case. It is built when first needed. */
    private @Nullable Map<String, String> aliases;

    @Override
    public void onName(Node name, RuleContext context) {
        String text = context.name;
        if (AsciiCase.isAscii(text)) {
            return;
        }
        TABLE.check(name, context);
        if (context.host.server() == null && !hasSendmailControl(text)) {
            // This note is about no server in particular, since each finds the alias.
            context.report(
                            name.row,
                            Message.of("the name {} is found, but Sendmail garbles such a name as a user's", text))
                    .perhaps("choose one in ASCII");
        }
        checkCase(text, name.row, context);
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        if (!AsciiCase.isAscii(member.text)) {
            TABLE.check(member, context)
                    .ifPresent(fault ->
                            fault.suggest(PortableForm.plainest(member.destination()), inAscii(member.destination())));
            NameSearch.ofMember(member.destination(), context.host.rules())
                    .names()
                    .forEach(name -> checkCase(name, member.row(), context));
        }
    }

    /** A capital matters only where Postfix would take the name for that of another alias. */
    private void checkCase(String name, Row row, RuleContext context) {
        if (aliases == null) {
            aliases = IntStream.range(0, context.database.aliases.size())
                    .mapToObj(context.database::nameOf)
                    .filter(each -> !AsciiCase.isAscii(each))
                    .collect(Collectors.toMap(
                            each -> each.toLowerCase(Locale.ROOT), each -> each, (first, later) -> first));
        }
        String alias = aliases.get(name.toLowerCase(Locale.ROOT));
        if (alias != null && !AsciiCase.fold(alias).equals(AsciiCase.fold(name))) {
            context.report(
                            row,
                            Message.by(
                                    Set.of(POSTFIX),
                                    "ignores the case of letters beyond ASCII too, and so takes {} for the alias {}",
                                    name,
                                    alias))
                    .perhaps("spell them alike, or rename one");
        }
    }

    /** Whether the member has a byte from 0x80 to 0x9F, which Sendmail reserves and refuses even in a display name. */
    private static boolean hasSendmailControl(String member) {
        return hasSendmailControl(member.getBytes(UTF_8));
    }

    static boolean hasSendmailControl(byte[] bytes) {
        return IntStream.range(0, bytes.length).anyMatch(at -> (bytes[at] & 0xE0) == 0x80);
    }

    private static String inAscii(Destination destination) {
        String plain = PortableForm.plainest(destination);
        int start = destination instanceof Destination.Address ? plain.lastIndexOf('@') + 1 : plain.length();
        String domain = plain.substring(start).toLowerCase(Locale.ROOT);
        try {
            String ascii = IDN.toASCII(domain);
            // IDNA2003 makes another domain of some, such as fass.de of faß.de.
            return IDN.toUnicode(ascii).equals(domain) ? plain.substring(0, start) + ascii : plain;
        } catch (IllegalArgumentException noHostName) {
            return plain;
        }
    }
}

package org.aliasent.reactive.internal.lint.shapes;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.parser.syntax.Node;

/** Finds those to whom a server delivers, though we read them as a part of a comment among the members. */
public final class CommentedRecipients {

    private static final Pattern IN_BRACKETS = Pattern.compile("<\\s*+([^<>\\s]++)\\s*+>");
    private static final Pattern ADDRESS = Pattern.compile("(?<=[\\s;])[\\w.+'=-]++@[\\w.-]++");
    private static final Pattern ONE_WORD = Pattern.compile("(?!\\\\\\z)[^\\s#]++|\"[|/].*\"|\\|/.*");

    /** Sendmail takes what stands before a colon for the name of a group. */
    private static final Pattern AFTER_A_COLON = Pattern.compile(":\\s*+([a-z][\\w.-]*+|[\\w.+'=-]++@[\\w.-]++);?\\z");

    private CommentedRecipients() {}

    public static List<String> in(Node comment) {
        // Postfix skips a comment that has a line of the aliases file to itself. In any other it mails each word.
        boolean byWord = comment.row.first() != comment || comment.row.includeDepth > 0;
        Set<String> recipients = new LinkedHashSet<>();
        for (String piece : comment.text().split(",", -1)) {
            IN_BRACKETS.matcher(piece).results().forEach(found -> recipients.add(found.group(1)));
            if (byWord) {
                ADDRESS.matcher(piece).results().forEach(found -> recipients.add(found.group()));
            }
            String bare = PortableForm.withoutComments(piece);
            if (!bare.contains("<") && ONE_WORD.matcher(bare).matches()) {
                recipients.add(bare);
            }
            AFTER_A_COLON.matcher(byWord ? "" : bare).results().forEach(found -> recipients.add(found.group(1)));
        }
        return List.copyOf(recipients);
    }
}

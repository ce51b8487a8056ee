package org.aliasent.reactive.internal.parser.members;

import org.aliasent.reactive.internal.parser.lines.Line;

/** Is shown each name and member that the parser reads, for checks that are too costly for lookups and listings. */
public interface MemberListener {

    /** A line of an aliases file that is only a comment. */
    void onComment(Line line, int hash);

    /** Starts an entry. The name is without its quotes. */
    void onName(String name, Line line);

    /**
     * A member as it was written. An include comes before the members of its file.
     *
     * @param line names the file, and may have moved past {@code lineNumber}
     * @param includeDepth 0 in the aliases file itself
     */
    void onMember(String member, Line line, int lineNumber, int includeDepth);
}

package org.aliasent.reactive.internal.lint.spelling;

import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.MailHost;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.shapes.CommandEnds;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.jspecify.annotations.Nullable;

/** The part of a name or member that a row of {@link Misreadings} tests. */
enum Part {
    NAME,
    /** A name with its quotes. */
    WRITTEN_NAME,
    /** A command or file that starts with its bar or slash. */
    UNQUOTED_DELIVERY,
    /** Any other command or file, as written: one in quotes or brackets. */
    WRAPPED_DELIVERY,
    /** A command with its bar, or a file, without quotes. No other spelling helps with a fault in this part. */
    DELIVERY,
    INCLUDE,
    /** A user or an address, as written. */
    RECIPIENT,
    /** A user, or what stands before a local domain. */
    LOCAL_NAME,
    LOCAL_ADDRESS,
    FOREIGN_ADDRESS,
    FOREIGN_LOCAL_PART,
    DOMAIN;

    /** This part of the member, or null if the member has none. */
    @Nullable
    String of(Member written, MailHost host) {
        String text = written.text;
        Destination to = written.destination();
        if (written.isCommandOrFile()) {
            Part form = CommandEnds.isUnquoted(written) ? UNQUOTED_DELIVERY : WRAPPED_DELIVERY;
            return this == form ? text : this == DELIVERY ? PortableForm.delivery(to) : null;
        }
        if (to instanceof Destination.Include || written.isSpecial()) {
            return this == INCLUDE && to instanceof Destination.Include ? text : null;
        }
        String value = to.value();
        boolean isAddress = to instanceof Destination.Address;
        String local = isAddress ? host.rules().localName(value) : value;
        return switch (this) {
            case RECIPIENT -> text;
            case LOCAL_NAME -> local;
            case LOCAL_ADDRESS -> isAddress && local != null ? value : null;
            case FOREIGN_ADDRESS -> local == null ? value : null;
            case FOREIGN_LOCAL_PART -> local == null ? value.substring(0, value.lastIndexOf('@')) : null;
            case DOMAIN -> isAddress ? value.substring(value.lastIndexOf('@') + 1) : null;
            default -> null;
        };
    }
}

package org.aliasent.reactive.internal.lint;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.aliasent.reactive.internal.lint.layout.BackslashContinuation;
import org.aliasent.reactive.internal.lint.layout.BareLineBreak;
import org.aliasent.reactive.internal.lint.layout.ByteOrderMark;
import org.aliasent.reactive.internal.lint.layout.CommentedOutName;
import org.aliasent.reactive.internal.lint.layout.FormFeed;
import org.aliasent.reactive.internal.lint.layout.InlineComment;
import org.aliasent.reactive.internal.lint.layout.InterruptedEntry;
import org.aliasent.reactive.internal.lint.layout.LineEnding;
import org.aliasent.reactive.internal.lint.layout.MultilineMember;
import org.aliasent.reactive.internal.lint.layout.NoBreakSpace;
import org.aliasent.reactive.internal.lint.layout.TrailingBlank;
import org.aliasent.reactive.internal.lint.mistakes.BadAddress;
import org.aliasent.reactive.internal.lint.mistakes.CommaForDot;
import org.aliasent.reactive.internal.lint.mistakes.CommaInCommand;
import org.aliasent.reactive.internal.lint.mistakes.CommentAsName;
import org.aliasent.reactive.internal.lint.mistakes.Duplicate;
import org.aliasent.reactive.internal.lint.mistakes.EmptyMember;
import org.aliasent.reactive.internal.lint.mistakes.HiddenAccount;
import org.aliasent.reactive.internal.lint.mistakes.MissingAlias;
import org.aliasent.reactive.internal.lint.mistakes.MissingBar;
import org.aliasent.reactive.internal.lint.mistakes.MissingComma;
import org.aliasent.reactive.internal.lint.mistakes.MissingLineBreak;
import org.aliasent.reactive.internal.lint.mistakes.NoSuchUser;
import org.aliasent.reactive.internal.lint.mistakes.PastedAddress;
import org.aliasent.reactive.internal.lint.mistakes.QuotedList;
import org.aliasent.reactive.internal.lint.mistakes.RelativePath;
import org.aliasent.reactive.internal.lint.mistakes.StraySyntax;
import org.aliasent.reactive.internal.lint.mistakes.UnreadAlias;
import org.aliasent.reactive.internal.lint.routes.AddressAsName;
import org.aliasent.reactive.internal.lint.routes.AddressExtension;
import org.aliasent.reactive.internal.lint.routes.CaseVariant;
import org.aliasent.reactive.internal.lint.routes.DeepChain;
import org.aliasent.reactive.internal.lint.routes.EscapedAlias;
import org.aliasent.reactive.internal.lint.routes.ForwardedSelf;
import org.aliasent.reactive.internal.lint.routes.IncludedCommand;
import org.aliasent.reactive.internal.lint.routes.Loop;
import org.aliasent.reactive.internal.lint.routes.NestedInclude;
import org.aliasent.reactive.internal.lint.routes.ReservedUser;
import org.aliasent.reactive.internal.lint.routes.StaleDatabase;
import org.aliasent.reactive.internal.lint.rule.Inspection;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.spelling.Encoding;
import org.aliasent.reactive.internal.lint.spelling.IncludeSpelling;
import org.aliasent.reactive.internal.lint.spelling.LocalhostAddress;
import org.aliasent.reactive.internal.lint.spelling.LongMember;
import org.aliasent.reactive.internal.lint.spelling.NonAscii;
import org.aliasent.reactive.internal.lint.spelling.ProtectedSeparator;
import org.aliasent.reactive.internal.lint.spelling.RelativeInclude;
import org.aliasent.reactive.internal.lint.spelling.RoutingCharacter;
import org.aliasent.reactive.internal.lint.spelling.SpecialItem;
import org.aliasent.reactive.internal.lint.spelling.UnportableMember;
import org.aliasent.reactive.internal.lint.spelling.UnportableName;
import org.aliasent.reactive.internal.lint.spelling.UnquotedCommand;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;

/** Every rule, in the order in which it sees a node. One instance serves one check. */
final class Rules {

    private final List<Rule> layout = List.of(
            new ByteOrderMark(),
            new NoBreakSpace(),
            new FormFeed(),
            new LineEnding(),
            new CommentedOutName(),
            new InterruptedEntry(),
            new MultilineMember(),
            new TrailingBlank(),
            new BareLineBreak(),
            new BackslashContinuation(),
            new InlineComment());

    /** Mistakes come before notes, since a member with a mistake is shown to no later rule of this list. */
    private final List<Rule> spelling = List.of(
            new Encoding(),
            new PastedAddress(),
            new ProtectedSeparator(),
            new CommentAsName(),
            new CommaInCommand(),
            new EmptyMember(),
            new StraySyntax(),
            new QuotedList(),
            new MissingBar(),
            new MissingLineBreak(),
            new BadAddress(),
            new MissingComma(),
            new RelativePath(),
            new SpecialItem(),
            new LongMember(),
            new UnquotedCommand(),
            new UnportableName(),
            new UnportableMember(),
            new RoutingCharacter(),
            new NonAscii(),
            new LocalhostAddress(),
            new IncludeSpelling(),
            new RelativeInclude());

    private final List<Rule> routes = List.of(
            new NestedInclude(),
            new IncludedCommand(),
            new ForwardedSelf(),
            new CommaForDot(),
            new EscapedAlias(),
            new ReservedUser(),
            new AddressExtension(),
            new AddressAsName(),
            new NoSuchUser());

    private final List<Rule> ofDatabase = List.of(
            new Duplicate(),
            new HiddenAccount(),
            new MissingAlias(),
            new UnreadAlias(),
            new Loop(),
            new DeepChain(),
            new CaseVariant(),
            new StaleDatabase());

    final List<Rule.Survey> surveys =
            ofDatabase.stream().map(Rule.Survey.class::cast).toList();
    final Inspection ofTrials = new Inspection(layout, spelling, routes);
    final Inspection ofFiles = new Inspection(
            layout,
            spelling,
            Stream.concat(routes.stream(), ofDatabase.stream()).toList());

    Set<String> kinds() {
        Stream<Kind> all = Stream.of(List.of(Problem.values()), layout, spelling, routes, ofDatabase)
                .flatMap(List::stream);
        return Collections.unmodifiableSet(new TreeSet<>(all.map(Kind::kind).toList()));
    }
}

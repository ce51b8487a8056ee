package org.aliasent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.aliasent.Destination.Address;
import org.aliasent.Destination.Command;
import org.aliasent.Destination.File;
import org.aliasent.Destination.Include;
import org.aliasent.Destination.LocalUser;
import org.aliasent.Destination.Reject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AliasEntTest {

    static Stream<Arguments> members() {
        return Stream.of(
                arguments("ann", new LocalUser("ann")),
                arguments("ann \r", new LocalUser("ann")),
                arguments("ann (Ann Lee)", new LocalUser("ann")),
                arguments("\"help desk\"", new LocalUser("help desk")),
                arguments("\"a(b)\"", new LocalUser("a(b)")),
                arguments("\\root", new LocalUser("root", true)),
                arguments("\"\\root\"", new LocalUser("root", true)),
                arguments("\"open", new LocalUser("\"open")),
                arguments(":ınclude:/x", new LocalUser(":ınclude:/x")),
                arguments("jo@example.org", new Address("jo@example.org")),
                arguments("\"jo@example.org\"", new Address("jo@example.org")),
                arguments("Jo <jo@example.org>", new Address("jo@example.org")),
                arguments("\"Doe, <Jo>\" <jo@example.org>", new Address("jo@example.org")),
                arguments("\"|Jo\" <jo@example.org>", new Address("jo@example.org")),
                arguments("jo@example.org (Jo (at <home>))", new Address("jo@example.org")),
                arguments("\"j o\"@example.org", new Address("\"j o\"@example.org")),
                arguments("\"|x\"@example.org", new Address("\"|x\"@example.org")),
                arguments("Jo <|x@example.org>", new Address("|x@example.org")),
                arguments("/var/mail/a@b", new File("/var/mail/a@b")),
                arguments("\"/var/my mail\"", new File("/var/my mail")),
                arguments("| mailer (x) <y", new Command("mailer (x) <y")),
                arguments("| mailer (x) <y@z>", new Address("y@z")),
                arguments("\"|echo \\\"a\\\" \\n\"", new Command("echo \"a\" n")),
                arguments("\"|/bin/grep a\\.b a\\\\.b\"", new Command("/bin/grep a.b a\\.b")),
                arguments("\"|\\\"/bin/x y\\\"\"", new Command("\"/bin/x y\"")),
                arguments("\"| /bin/x\"", new Command(" /bin/x")),
                arguments("\"|/bin/x \"Help Desk\" y\"", new Command("/bin/x \"Help Desk\" y")),
                arguments("\"/var/a\\.b\"", new File("/var/a.b")),
                arguments("<@relay:ann@example.org>", new Address("ann@example.org")),
                arguments("Ann <@a,@b:ann@example.org>", new Address("ann@example.org")),
                arguments("@relay:ann@example.org", new Address("ann@example.org")),
                arguments("ann . lee @ (x) example . org", new Address("ann.lee@example.org")),
                arguments("\"a @ b\" @ example.org", new Address("\"a @ b\"@example.org")),
                arguments("\\ann\\@example.org", new LocalUser("ann@example.org", true)),
                arguments("ann\\@example.org", new LocalUser("ann@example.org")),
                arguments("\"\\\\root\"", new LocalUser("root", true)),
                arguments(":defer: later", new Reject("451 later")),
                arguments(":defer:", new Reject("451")),
                arguments(":defer: 450 later", new Reject("450 later")),
                arguments(":blackhole:", new File("/dev/null")),
                arguments(":unknown:", new LocalUser("a", true)),
                arguments("|\"/bin/x -q\"", new Command("/bin/x -q")),
                arguments("\"|/bin/x\" (why)", new Command("/bin/x")),
                arguments("\":INCLUDE: /x\"", new Include("/x")),
                arguments(":fail: no longer here", new Reject("no longer here")),
                arguments(":fail:", new Reject("")),
                arguments("error:550 ask jo@example.org", new Reject("550 ask jo@example.org")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("members")
    void classifiesAMember(String member, Destination expected) {
        assertThat(new AliasEnt("a", List.of(member), true).destinations()).containsExactly(expected);
    }

    @Test
    void theTextOfARefusalTakesInTheMembersAfterIt() {
        assertThat(new AliasEnt("a", List.of("ann", ":fail: Gone", "sorry"), true).destinations())
                .containsExactly(new LocalUser("ann"), new Reject("Gone, sorry"));
    }

    @Test
    void isDeeplyImmutable() {
        List<String> members = new ArrayList<>(List.of("ann"));
        AliasEnt entry = new AliasEnt("a", members, true);
        members.add("bob");

        assertThat(entry.members()).containsExactly("ann").isUnmodifiable();
    }
}

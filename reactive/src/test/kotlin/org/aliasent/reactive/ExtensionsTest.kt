package org.aliasent.reactive

import org.aliasent.AliasChange
import org.aliasent.AliasEnt
import org.aliasent.AliasException
import org.aliasent.Destination
import org.aliasent.reactive.fixtures.Sandbox
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.RegisterExtension
import kotlin.time.Duration
import kotlin.time.Duration.Companion.milliseconds
import kotlin.time.Duration.Companion.seconds

class ExtensionsTest {
    @RegisterExtension
    private val sandbox = Sandbox()

    private fun build(settings: Aliases.Builder.() -> Unit): Aliases =
        sandbox.keep(
            aliases {
                file(sandbox.file)
                nanoClock(sandbox.clock::get)
                settings()
            },
        )

    private fun Aliases.rootAfter(time: Duration): List<String>? {
        sandbox.clock.addAndGet(time.inWholeNanoseconds)
        return byName("root").block()?.members
    }

    @Test
    fun `staleness is a Kotlin duration`() {
        sandbox.write("root: ann\n")
        val aliases = build { maxStaleness(200.milliseconds) }
        assertThat(aliases.rootAfter(Duration.ZERO)).containsExactly("ann")

        sandbox.replace("root: bob\n")

        assertThat(aliases.rootAfter(50.milliseconds)).containsExactly("ann")
        assertThat(aliases.rootAfter(151.milliseconds)).containsExactly("bob")
    }

    @Test
    fun `an infinite duration means never`() {
        sandbox.write("root: ann\n")
        val aliases = build { maxStaleness(Duration.INFINITE).serviceTimeout(Duration.INFINITE) }
        assertThat(aliases.rootAfter(Duration.ZERO)).containsExactly("ann")

        sandbox.replace("root: bob\n")

        assertThat(aliases.rootAfter(1_000_000.seconds)).containsExactly("ann")
    }

    @Test
    fun `a duration is checked as in Java`() {
        assertThat(assertThrows<IllegalArgumentException> { build { serviceTimeout((-2).seconds) } })
            .hasMessage("the timeout must be positive: PT-2S")
    }

    @Test
    fun `local domains are a collection`() {
        sandbox.write("root: ops@a.test, ops@b.test\nops: ann\n")

        val aliases = build { localDomains(setOf("a.test", "b.test")) }

        assertThat(Sandbox.all(aliases.expand("root"))).containsExactly(Destination.LocalUser("ann"))
    }

    @Test
    fun `entries and modifications destructure`() {
        val old = AliasEnt("root", listOf("ann"), false)
        val new = AliasEnt("Root", listOf("bob"), true)

        val (before, after) = AliasChange.Modified(old, new)
        val (name, members, local) = after

        assertThat(listOf(before, name, members, local)).containsExactly(old, "Root", listOf("bob"), true)
    }

    @Test
    fun `values have properties`() {
        val entry = Sandbox.entry("root", "ann", "|log")
        val change: AliasChange = AliasChange.Removed(entry)

        assertThat(entry.destinations.map { it.kind to it.value }).containsExactly("user" to "ann", "command" to "log")
        assertThat(change.kind to change.name).isEqualTo("removed" to "root")
        assertThat(listOf("451 later", "550 never").map { Destination.Reject(it).temporary }).containsExactly(true, false)
    }

    @Test
    fun `a failure has its path`() {
        val failure = assertThrows<AliasException> { build {}.byName("root").block() }

        assertThat(failure.path).isEqualTo(sandbox.file)
    }
}

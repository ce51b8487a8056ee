package org.aliasent.reactive

import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.onEach
import kotlinx.coroutines.flow.take
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.runBlocking
import org.aliasent.reactive.fixtures.Sandbox
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.extension.RegisterExtension
import java.time.Instant
import kotlin.time.Duration

class QuestionsTest {
    @RegisterExtension
    private val sandbox = Sandbox()

    private fun overTwoFiles(): Aliases =
        sandbox.keep(
            aliases {
                files(listOf(sandbox.write("a: b, x\n"), sandbox.write("second", "b: ann, x\nmistake\n")))
                maxStaleness(Duration.ZERO)
            },
        )

    @Test
    fun `each question has a flow or a suspending call`(): Unit =
        runBlocking {
            val aliases = overTwoFiles()

            assertThat(aliases.expandAllAsFlow(setOf("a", "b")).map { it.value }.toList()).containsExactly("ann", "x")
            assertThat(aliases.reachingAsFlow("ann").map { it.name }.toList()).containsExactly("a", "b")
            val status = aliases.awaitStatus()
            assertThat(status.aliases to status.warnings).isEqualTo(2 to 1)
            assertThat(status.loadedAt).isBeforeOrEqualTo(Instant.now())
        }

    @Test
    fun `a mirror gets the entries and then a save`(): Unit =
        runBlocking {
            val seen =
                overTwoFiles()
                    .entriesThenChangesAsFlow()
                    .onEach { if (it.name == "b") sandbox.replace("# gone\n") }
                    .map { "${it.kind} ${it.name}" }
                    .take(3)
                    .toList()

            assertThat(seen).containsExactly("added a", "added b", "removed a")
        }
}

package org.aliasent.reactive

import io.vertx.kotlin.coroutines.dispatcher
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import org.assertj.core.api.Assertions.assertThat
import org.awaitility.Awaitility.await
import org.junit.jupiter.api.Tag
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.extension.ExtendWith
import org.junit.jupiter.api.extension.RegisterExtension
import java.util.concurrent.atomic.AtomicInteger

@ExtendWith(FaultyDisk::class)
@Tag("thorough")
class AwaitNextShortageTest {
    @RegisterExtension
    private val box = Sandbox()

    @Test
    fun `a call that waits for a thread can be cancelled and loses nothing`(): Unit =
        runBlocking {
            val cursor = box.keep(Aliases.text(Sandbox.lines(1500) { "a$it:x" })).cursor()
            val loop = box.vertx().dispatcher()
            launch(loop) { cursor.awaitNext() }.join()
            await().pollInSameThread().until { Sandbox.threadsNamed("aliasent-subscriber") == 0L }
            val refused = AtomicInteger()
            var read = 1

            Faults.noThreads(box.folder, refused).use {
                val reader = launch(loop) { while (cursor.awaitNext() != null) read++ }
                await().pollInSameThread().until { refused.get() > 0 }
                reader.cancelAndJoin()
                // The pool gives up after sixty.
                assertThat(refused).hasValueLessThan(60)
            }

            assertThat(cursor.awaitNext()?.name).isEqualTo("a$read")
        }
}

package consumer

import kotlin.io.path.Path
import kotlin.io.path.writeText

suspend fun main() {
    val path = Path("target/aliases")
    path.writeText("root: ops@example.org\nops: ann, |log\n")
    open(path).use { show(it) }
    readme()
    useEveryExtension(path)
}

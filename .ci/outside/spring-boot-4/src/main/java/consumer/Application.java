package consumer;

import java.nio.file.Path;
import org.aliasent.reactive.Aliases;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
class Application {

    @Bean
    Aliases aliases(@Value("${aliases.file}") String file) {
        return Aliases.file(Path.of(file));
    }
}

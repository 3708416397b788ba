package dev.giod.engine.drivers.switches;

import dev.giod.engine.EngineBuilder;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.kit.SwitchKit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Nested;

class CommandKitTest {
    @Nested
    class ThatCannotBeRead implements SwitchKit {
        private Path program;

        @Override
        public Driver driver() {
            return new CommandDriver();
        }

        @Override
        public Map<String, Object> config(Path directory) throws IOException {
            program = Server.script(
                    directory.resolve("mux"), "[ $1 = get ] && cat state || { echo $1 >new && mv new state; }");
            Files.writeString(directory.resolve("state"), "host");
            return Server.config("{'program':'mux','positions':{'host':['host'],'board':['dut']}}");
        }

        @Override
        public void configure(EngineBuilder engine) {
            engine.programs(Map.of("mux", program.toString()));
        }

        @Override
        public String truePosition(Path directory) throws IOException {
            return Files.readString(directory.resolve("state")).strip().replace("dut", "board");
        }
    }

    @Nested
    class ThatCanBeRead extends ThatCannotBeRead {
        @Override
        public Map<String, Object> config(Path directory) throws IOException {
            Map<String, Object> config = super.config(directory);
            config.putAll(Server.config("{'read':{'args':['get'],'answers':{'board':'dut'}}}"));
            return config;
        }
    }
}

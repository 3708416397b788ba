package dev.giod.agent.device;

import dev.giod.engine.Engine;
import dev.giod.engine.EngineBuilder;
import dev.giod.engine.driver.Driver;
import dev.giod.home.DataDirectory;
import dev.giod.scheduler.node.ThisNode;
import dev.giod.start.StartRefused;
import java.nio.file.Path;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class EngineConfiguration {
    @Bean
    Engine engine(EngineSettings settings, DataDirectory home, ThisNode self, ObjectProvider<Driver> driverBeans) {
        String pluginDir = settings.pluginDir();
        String secretDir = settings.secretDir();
        try {
            EngineBuilder engine = Engine.builder(home.path())
                    .nodeName(self.name())
                    .allowedPaths(settings.allowedPaths())
                    .allowedHosts(settings.allowedHosts())
                    .programs(settings.programs())
                    .bufferPoolBytes(settings.bufferPool().size().toBytes())
                    .deviceMemoryBytes(settings.deviceMemory().size().toBytes())
                    .smartctl(settings.diagnostics().smartctl())
                    .pluginDirectory(pluginDir == null ? home.path().resolve("plugins") : Path.of(pluginDir))
                    .systemRoot(Path.of(settings.systemRoot()))
                    .hangThreshold(settings.hangTimeout());
            if (secretDir != null && !secretDir.isBlank()) {
                engine.secretDirectory(Path.of(secretDir));
            }
            driverBeans.forEach(engine::driver);
            return engine.build();
        } catch (IllegalArgumentException e) {
            throw new StartRefused(String.valueOf(e.getMessage()), e);
        }
    }
}

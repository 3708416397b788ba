package dev.giod.data.web.console;

import dev.giod.agent.binding.ConsoleParts;
import dev.giod.agent.binding.LiveBindings;
import dev.giod.agent.device.LocalDevices;
import dev.giod.api.model.ExpectRequest;
import dev.giod.data.console.Console;
import dev.giod.failure.Failure;
import dev.giod.http.LeanRoute;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The operations of the contract's Consoles tag. */
@Configuration(proxyBeanMethods = false)
class ConsoleRoutes {
    private static final int MAX_EXPECT_BODY_BYTES = 16 * 1024;

    @Bean
    LeanRoute readConsole(LocalDevices devices) {
        return LeanRoute.of(
                "readConsole",
                call -> devices.use(call.pathVariable("name")).flatMap(device -> {
                    if (!call.caller().mayUse(device.pool())) {
                        throw Failure.forbidden(
                                "This token is not for the pool of '" + device.name() + "'. Use one that is.");
                    }
                    return Viewer.of(Console.of(device.region()), call).serve();
                }));
    }

    @Bean
    LeanRoute readLog(ConsoleParts parts) {
        return LeanRoute.of(
                "readLog",
                call -> parts.find(call.pathVariable("id"), call.caller())
                        .flatMap(part -> Viewer.of(part, call).serve()));
    }

    @Bean
    LeanRoute attachConsole(LiveBindings bindings) {
        return LeanRoute.of(
                "attachConsole",
                call -> bindings.use(call.pathVariable("id"), call.caller())
                        .flatMap(binding -> Handshake.upgrade(binding, call)));
    }

    @Bean
    LeanRoute expect(LiveBindings bindings) {
        return LeanRoute.of(
                "expect",
                call -> bindings.use(call.pathVariable("id"), call.caller())
                        .flatMap(binding -> call.readJson(ExpectRequest.class, MAX_EXPECT_BODY_BYTES)
                                .flatMap(request -> new Expectation(binding, request).answer(call))));
    }
}

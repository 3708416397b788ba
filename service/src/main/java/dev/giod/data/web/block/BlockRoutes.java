package dev.giod.data.web.block;

import dev.giod.data.web.DataCalls;
import dev.giod.http.LeanRoute;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class BlockRoutes {
    @Bean
    LeanRoute createTransfer(DataCalls calls, SingleTransfers transfers) {
        return calls.route("createTransfer", transfers::send);
    }
}

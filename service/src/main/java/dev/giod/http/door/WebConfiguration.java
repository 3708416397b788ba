package dev.giod.http.door;

import dev.giod.http.contract.Contract;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.GenericConverter;
import org.springframework.core.io.ClassPathResource;
import org.springframework.format.FormatterRegistry;
import org.springframework.http.MediaType;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.function.server.RequestPredicates;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;

@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebFluxConfigurer {
    /** Event loops of this node's own, since stopping the global ones would stop every other node in the JVM. */
    @Bean
    ReactorResourceFactory reactorResourceFactory() {
        var resources = new ReactorResourceFactory();
        resources.setUseGlobalResources(false);
        resources.setShutdownQuietPeriod(Duration.ZERO);
        return resources;
    }

    @Bean
    RouterFunction<ServerResponse> documentation() {
        var page = new ClassPathResource("static/docs/index.html");
        return file("/openapi.yaml", MediaType.APPLICATION_YAML, Contract.FILE)
                .and(file("/docs", MediaType.TEXT_HTML, page))
                .and(file("/docs/", MediaType.TEXT_HTML, page));
    }

    private static RouterFunction<ServerResponse> file(String path, MediaType type, ClassPathResource content) {
        return RouterFunctions.route(
                RequestPredicates.path(path),
                request -> ServerResponse.ok().contentType(type).bodyValue(content));
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        registry.addConverter(new ContractEnums());
    }

    /** A generated enum's {@code toString} is its value in the contract. */
    private static final class ContractEnums implements GenericConverter {
        @Override
        public Set<ConvertiblePair> getConvertibleTypes() {
            return Set.of(new ConvertiblePair(String.class, Enum.class));
        }

        @Override
        public @Nullable Object convert(@Nullable Object text, TypeDescriptor from, TypeDescriptor to) {
            return text == null
                    ? null
                    : Stream.of((Object[]) to.getType().getEnumConstants())
                            .filter(constant -> constant.toString().equals(text))
                            .findFirst()
                            .orElseThrow();
        }
    }
}

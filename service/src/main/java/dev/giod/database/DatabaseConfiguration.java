package dev.giod.database;

import java.util.List;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.ReactiveHealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.r2dbc.repository.config.EnableR2dbcRepositories;
import org.springframework.r2dbc.core.DatabaseClient;
import reactor.core.publisher.Mono;

@Configuration(proxyBeanMethods = false)
@EnableR2dbcRepositories(
        basePackages = {"dev.giod.scheduler", "dev.giod.agent"},
        repositoryBaseClass = SqlRepositoryBase.class,
        entityOperationsRef = "statements")
class DatabaseConfiguration {
    @Bean
    Connections connectionFactory(DatabaseServer server, DatabaseSettings settings) {
        return new Connections(server.unpooled(), settings, server::isDiskFull);
    }

    @Bean
    Statements statements(Connections connections) {
        var client = DatabaseClient.builder()
                .connectionFactory(connections)
                .namedParameters(false)
                .build();
        return new Statements(client, SqlValues.create());
    }

    /** Probes need no token, so those that come together share one statement. */
    @Bean
    ReactiveHealthIndicator databaseHealthIndicator(Statements statements) {
        Mono<Health> health = Connections.reserved(
                        statements.fetch("select " + Sessions.IS_READ_ONLY, List.of(), Boolean.class))
                .map(readOnly -> readOnly.contains(true)
                        ? Health.down().build()
                        : Health.up().build())
                .onErrorReturn(Health.down().build())
                .cacheInvalidateIf(always -> true);
        return () -> health;
    }
}

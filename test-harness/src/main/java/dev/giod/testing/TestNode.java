package dev.giod.testing;

import dev.giod.Giod;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * A whole giod in this JVM, on a real port and a real database. Most tests use {@link #shared()} with names from
 * {@link Scratch}, since a start costs seconds. Settings are given as {@code name=value}.
 */
public final class TestNode implements AutoCloseable {
    private static TestNode shared;
    private static TestNode sharedPeer;

    private final TestDatabase database;
    private final List<Object> beans;
    private final Map<String, String> settings;
    private ConfigurableApplicationContext context;

    private TestNode(TestDatabase database, List<Object> beans, String... overrides) {
        this.database = database;
        this.beans = beans;
        this.settings = TestSettings.of(database, overrides);
        run();
        Scratch.closeAtExit(this);
    }

    /** The node that all tests share. Never close it. */
    public static synchronized TestNode shared() {
        if (shared == null) {
            shared = start();
        }
        return shared;
    }

    /** A second shared node, on the database of the first. Never close it. */
    public static synchronized TestNode sharedPeer() {
        if (sharedPeer == null) {
            sharedPeer = start(shared().database());
        }
        return sharedPeer;
    }

    /** A node on a fresh database. */
    public static TestNode start(String... settings) {
        return start(TestDatabase.fresh(), settings);
    }

    public static TestNode start(TestDatabase database, String... settings) {
        return new TestNode(database, List.of(), settings);
    }

    /** A node with more beans, such as a driver that misbehaves. */
    public static TestNode start(TestDatabase database, List<Object> beans, String... settings) {
        return new TestNode(database, beans, settings);
    }

    /** A client with the admin token. */
    public Api api() {
        return new Api(url(), Api.ADMIN_TOKEN);
    }

    public String url() {
        return "http://127.0.0.1:" + port();
    }

    public int port() {
        return Integer.parseInt(settings.get("server.port"));
    }

    public String name() {
        return settings.get("giod.node.name");
    }

    public Path dataDirectory() {
        return Path.of(settings.get("giod.data-dir"));
    }

    public TestDatabase database() {
        return database;
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public <T> List<T> beans(Class<T> type) {
        return context.getBeanProvider(type).stream().toList();
    }

    /** Stops it if it runs, and starts it with the same name, port and data directory. */
    public void restart(String... changedSettings) {
        close();
        TestSettings.override(settings, changedSettings);
        run();
    }

    @Override
    public void close() {
        context.close();
    }

    private void run() {
        var source = new SystemEnvironmentPropertySource("test", new HashMap<>(settings));
        var application = new SpringApplication(Giod.class) {
            @Override
            protected void configurePropertySources(ConfigurableEnvironment environment, String[] arguments) {
                environment.getPropertySources().addFirst(source);
            }
        };
        application.setRegisterShutdownHook(false);
        application.addInitializers(starting ->
                beans.forEach(bean -> starting.getBeanFactory().registerSingleton(Scratch.name("bean"), bean)));
        context = application.run();
    }
}

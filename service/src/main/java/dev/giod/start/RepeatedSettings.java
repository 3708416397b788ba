package dev.giod.start;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.CommandLinePropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.SimpleCommandLinePropertySource;

/**
 * Lets the last one win where the command line gives a setting twice, however each is spelt. Spring would join them
 * with a comma, which is right only for a list.
 */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class RepeatedSettings implements ApplicationListener<ApplicationEnvironmentPreparedEvent> {

    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        String name = CommandLinePropertySource.COMMAND_LINE_PROPERTY_SOURCE_NAME;
        MutablePropertySources sources = event.getEnvironment().getPropertySources();
        if (sources.get(name) instanceof SimpleCommandLinePropertySource) {
            String[] arguments = settled(event.getArgs(), new ListSettings()::contains);
            sources.replace(name, new SimpleCommandLinePropertySource(arguments));
        }
    }

    private static String[] settled(String[] arguments, Predicate<ConfigurationPropertyName> isList) {
        var byName = new LinkedHashMap<ConfigurationPropertyName, List<String>>();
        var settled = new ArrayList<String>();
        for (String argument : arguments) {
            if (argument.startsWith("--")) {
                var name = ConfigurationPropertyName.adapt(optionOf(argument).substring(2), '.');
                byName.computeIfAbsent(name, first -> new ArrayList<>()).add(argument);
            } else {
                settled.add(argument);
            }
        }
        byName.forEach((name, given) -> {
            String last = given.get(given.size() - 1);
            if (given.size() > 1 && isList.test(name)) {
                given.forEach(each -> settled.add(
                        optionOf(last) + each.substring(optionOf(each).length())));
            } else {
                settled.add(last);
            }
        });
        return settled.toArray(String[]::new);
    }

    private static String optionOf(String argument) {
        return argument.split("=", 2)[0];
    }
}

package dev.giod.start;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Knows which settings are lists, before any bean is there. It reads the class path only when it is first asked. */
final class ListSettings {
    /** The lists that Spring Boot's description of its settings lacks, or calls text. */
    private static final Pattern UNDESCRIBED =
            Pattern.compile("spring\\.config\\.(name|location|additional-?location)|spring\\.profiles\\.group\\..*"
                    + "|spring\\.ssl\\.bundle\\..*\\.options\\..*|management\\..*\\.(include|exclude)");

    private static final Pattern LIST_TYPE = Pattern.compile("java\\.util\\.(List|Set)<.*|.*\\[]");

    private final Set<ConfigurationPropertyName> names = new HashSet<>();

    boolean contains(ConfigurationPropertyName name) {
        if (names.isEmpty()) {
            addOurs();
            addSpringBoots();
        }
        return names.contains(name) || UNDESCRIBED.matcher(name.toString()).matches();
    }

    private void addOurs() {
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(new AnnotationTypeFilter(ConfigurationProperties.class));
        for (var found : scanner.findCandidateComponents("dev.giod")) {
            Class<?> type = ClassUtils.resolveClassName(Objects.requireNonNull(found.getBeanClassName()), null);
            ConfigurationProperties settings = type.getAnnotation(ConfigurationProperties.class);
            add(ConfigurationPropertyName.of(settings.value() + settings.prefix()), type);
        }
    }

    private void add(ConfigurationPropertyName name, Class<?> type) {
        if (Collection.class.isAssignableFrom(type)) {
            names.add(name);
        } else if (type.isRecord()) {
            for (RecordComponent component : type.getRecordComponents()) {
                add(name.append(DataObjectPropertyName.toDashedForm(component.getName())), component.getType());
            }
        }
    }

    private void addSpringBoots() {
        try {
            for (Resource description : new PathMatchingResourcePatternResolver()
                    .getResources("classpath*:META-INF/spring-configuration-metadata.json")) {
                for (JsonNode setting : JsonMapper.shared()
                        .readTree(description.getContentAsByteArray())
                        .path("properties")) {
                    if (LIST_TYPE.matcher(setting.path("type").asString("")).matches()) {
                        names.add(ConfigurationPropertyName.adapt(
                                setting.path("name").asString(), '.'));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

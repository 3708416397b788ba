package dev.giod.deploy.promise;

import dev.giod.cli.CommandFacts;
import dev.giod.deploy.chart.ChartFacts;
import dev.giod.deploy.testing.Texts;
import dev.giod.testing.GiodProcess;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.codec.digest.DigestUtils;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.util.ClassUtils;

/** The lists of facts that need no running node. */
enum Surface {
    ENGINE(EngineFacts::ofTheLibraries),
    SETTINGS(Surface::settings),
    GIOCTL(CommandFacts::find),
    CHART(ChartFacts::find),
    ERRORS(ErrorFacts::find),
    LIMITS(LimitFacts::find),
    MIGRATIONS(Surface::migrations);

    private final Supplier<Facts> finder;

    Surface(Supplier<Facts> finder) {
        this.finder = finder;
    }

    Facts now() {
        return finder.get();
    }

    String fileName() {
        return name().toLowerCase(Locale.ROOT) + ".txt";
    }

    private static Facts settings() {
        var facts = new Facts();
        settingsByPrefix().forEach(group -> addSettings(group.getKey(), group.getValue(), facts));
        return facts;
    }

    static List<Map.Entry<String, Class<?>>> settingsByPrefix() {
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(new AnnotationTypeFilter(ConfigurationProperties.class));
        List<Map.Entry<String, Class<?>>> groups = new ArrayList<>();
        for (var found : scanner.findCandidateComponents("dev.giod")) {
            Class<?> type = ClassUtils.resolveClassName(found.getBeanClassName(), null);
            ConfigurationProperties settings = type.getAnnotation(ConfigurationProperties.class);
            groups.add(Map.entry(settings.value() + settings.prefix(), type));
        }
        return groups;
    }

    private static void addSettings(String name, Class<?> type, Facts facts) {
        if (!type.isRecord()) {
            facts.add(name);
            return;
        }
        for (RecordComponent part : type.getRecordComponents()) {
            addSettings(name + "." + DataObjectPropertyName.toDashedForm(part.getName()), part.getType(), facts);
        }
    }

    /** Like Flyway's own checksums, these do not depend on how a checkout ends its lines. */
    private static Facts migrations() {
        var facts = new Facts();
        Path folder = GiodProcess.CHECKOUT.resolve("service/src/main/resources/db/migration");
        for (String file : Texts.filesIn(folder)) {
            String sql = Texts.read(folder.resolve(file)).replace("\r\n", "\n");
            facts.add(file + " has the SHA-256 " + DigestUtils.sha256Hex(sql));
        }
        return facts;
    }
}

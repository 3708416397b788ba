package dev.giod.start;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.GiodProcess;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.io.ClassPathResource;

/** Holds the table in {@code docs/settings.md} to the code. */
class DocumentedSettingsTest {
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");

    private final Map<String, String> documented = new HashMap<>();
    private final Map<String, String> declared = new HashMap<>();

    DocumentedSettingsTest() throws IOException {
        for (String line : Files.readAllLines(GiodProcess.CHECKOUT.resolve("docs/settings.md"))) {
            if (line.startsWith("| `")) {
                String[] cells = line.split("\\|");
                CODE.matcher(cells[1]).results().forEach(name -> documented.put(name.group(1), cells[2]));
            }
        }
        for (Record bean : TestNode.shared().beans(Record.class)) {
            ConfigurationProperties settings = bean.getClass().getAnnotation(ConfigurationProperties.class);
            if (settings != null) {
                declare(settings.value(), bean.getClass());
            }
        }
    }

    @Test
    void listsEverySettingAndNoOther() {
        assertThat(documented.keySet()).containsAll(declared.keySet());
        assertThat(documented.keySet())
                .filteredOn(name -> name.startsWith("giod."))
                .isSubsetOf(declared.keySet());
    }

    @Test
    void givesTheDefaultsThatTheCodeHas() throws IOException {
        var boot = new YamlPropertySourceLoader()
                .load("boot", new ClassPathResource("application.yaml"))
                .get(0);

        assertThat(documented).allSatisfy((name, cell) -> {
            Object value = boot.containsProperty(name) ? boot.getProperty(name) : declared.getOrDefault(name, "");
            assertThat(cell).as(name).contains(value.equals("") ? "" : "`" + value + "`");
        });
    }

    private void declare(String prefix, Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        for (int i = 0; i < components.length; i++) {
            String name = prefix + "." + DataObjectPropertyName.toDashedForm(components[i].getName());
            DefaultValue value = type.getDeclaredConstructors()[0].getParameters()[i].getAnnotation(DefaultValue.class);
            if (components[i].getType().isRecord()) {
                declare(name, components[i].getType());
            } else {
                declared.put(name, value == null ? "" : String.join(",", value.value()));
            }
        }
    }
}

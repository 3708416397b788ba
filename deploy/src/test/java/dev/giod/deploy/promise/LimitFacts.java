package dev.giod.deploy.promise;

import dev.giod.deploy.chart.ChartFacts;
import dev.giod.deploy.testing.Texts;
import dev.giod.testing.GiodProcess;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.unit.DataSize;

/** The limits that the contract does not state: on the chart's values, on settings, and those of docs/limits.md. */
final class LimitFacts {
    private static final Map<String, String> CONSTANTS = Map.ofEntries(
            Map.entry("the bytes of a JSON body", "http.contract.JsonBody USUAL_MAX_BYTES"),
            Map.entry("the depth of a JSON body", "http.contract.JsonBody MAX_DEPTH"),
            Map.entry("the tokens of a JSON body", "http.contract.JsonBody MAX_TOKENS"),
            Map.entry("the characters of a field's name", "http.contract.JsonBody MAX_NAME_CHARS"),
            Map.entry("the bytes of a body of /expect", "data.web.console.ConsoleRoutes MAX_EXPECT_BODY_BYTES"),
            Map.entry("the bytes of a body of /transfers", "data.web.block.SingleTransfers MAX_BODY_BYTES"),
            Map.entry("the bytes of a control block", "data.web.block.Block MAX_BYTES"),
            Map.entry("the characters of a name", "naming.Names MAX_NAME_LENGTH"),
            Map.entry("the characters of a label", "naming.Names MAX_LABEL_LENGTH"),
            Map.entry("the characters of a selector", "naming.Selector MAX_LENGTH"),
            Map.entry("the terms of a selector", "naming.Selector MAX_TERMS"),
            Map.entry("the bytes of an inventory file", "inventory.Inventory MAX_BYTES"),
            Map.entry("the values of an inventory file", "inventory.YamlFile MAX_VALUES"));

    private static final Pattern OF_THE_QUEUE = Pattern.compile("(max_\\w*waiters) constant integer := (\\d+)");

    /** A setting's own code judges it, so its limits are found by trying these. */
    private static final Map<Class<?>, List<String>> TRIALS = Map.of(
            int.class, List.of("0", "1", "2", "3", "10", "100", "1000", "10000", "1000000", "2147483647"),
            Duration.class,
                    List.of("0", "1ms", "100ms", "1s", "2s", "10s", "1m", "10m", "59m", "1h", "1d", "30d", "3650d"),
            DataSize.class, List.of("0", "4KB", "64KB", "1MB", "2MB", "4MB", "16MB", "64MB", "1GB", "1TB"));

    private LimitFacts() {}

    static Facts find() {
        Facts facts = ChartFacts.bounds();
        CONSTANTS.forEach((what, place) -> facts.atMost(what, valueOf(place)));
        OF_THE_QUEUE
                .matcher(Texts.read(
                        GiodProcess.CHECKOUT.resolve("service/src/main/resources/db/functions/R__queue.sql")))
                .results()
                .forEach(limit -> facts.atMost("the queue's " + limit.group(1), Integer.valueOf(limit.group(2))));
        Surface.settingsByPrefix().forEach(group -> addTrials(group, group.getKey(), group.getValue(), facts));
        return facts;
    }

    private static Number valueOf(String place) {
        String[] parts = place.split(" ", 2);
        Field field = ReflectionUtils.findField(ClassUtils.resolveClassName("dev.giod." + parts[0], null), parts[1]);
        ReflectionUtils.makeAccessible(field);
        return (Number) ReflectionUtils.getField(field, null);
    }

    private static void addTrials(Map.Entry<String, Class<?>> group, String name, Class<?> type, Facts facts) {
        if (type.isRecord()) {
            for (RecordComponent part : type.getRecordComponents()) {
                addTrials(
                        group, name + "." + DataObjectPropertyName.toDashedForm(part.getName()), part.getType(), facts);
            }
        }
        TRIALS.getOrDefault(type, List.of()).stream()
                .filter(value -> accepts(group, name, value))
                .forEach(value -> facts.add(name + " may be " + value));
    }

    private static boolean accepts(Map.Entry<String, Class<?>> group, String name, String value) {
        try {
            new Binder(new MapConfigurationPropertySource(Map.of(name, value)))
                    .bindOrCreate(group.getKey(), group.getValue());
            return true;
        } catch (BindException refused) {
            return false;
        }
    }
}

package dev.giod.engine.drivers.switches;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.DeviceException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Tells a position from the text of an answer, by the words that only that position's answer has. */
final class Answers {
    static final String KEY = "answers";

    private static final String OUTSIDE_A_WORD = "(?:(?<!\\w)|(?!\\w))";

    private final Map<String, Pattern> byPosition = new TreeMap<>();

    /** @param read the config's {@code read}. A position that its {@code answers} leave out answers with its name. */
    Answers(Config read, List<String> positions) {
        Config given = read.has(KEY) ? Nested.section(read, "config.read", KEY).values() : new Config(KEY, Map.of());
        given.allowOnly(positions.toArray(String[]::new));
        for (String position : positions) {
            String words = given.has(position) ? Nested.word(given, position) : position;
            if (words.isBlank()) {
                throw given.refuse(position, "must not be empty");
            }
            byPosition.put(
                    position,
                    Pattern.compile(OUTSIDE_A_WORD + Pattern.quote(words) + OUTSIDE_A_WORD, Pattern.CASE_INSENSITIVE));
        }
    }

    Optional<String> positionIn(String answer) throws DeviceException {
        List<String> found = byPosition.entrySet().stream()
                .filter(entry -> entry.getValue().matcher(answer).find())
                .map(Map.Entry::getKey)
                .toList();
        if (found.size() > 1) {
            throw new DeviceException(
                    Status.HW_PROBLEM,
                    "The answer " + Nested.excerpt(answer) + " fits both " + found.get(0) + " and " + found.get(1)
                            + ". Give each its own words in config.read.answers.");
        }
        return found.stream().findFirst();
    }
}

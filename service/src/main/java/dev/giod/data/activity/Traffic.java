package dev.giod.data.activity;

import dev.giod.agent.binding.LiveBinding;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;

/** Counts the bytes that a binding reads from its device and writes to it. */
public record Traffic(Counter read, Counter written) {

    static Traffic of(LiveBinding binding, MeterRegistry meters) {
        return binding.keep(
                Traffic.class, () -> new Traffic(counter(binding, "read", meters), counter(binding, "write", meters)));
    }

    private static Counter counter(LiveBinding binding, String direction, MeterRegistry meters) {
        return Counter.builder("giod.transfer")
                .description("Bytes that holders read from devices and wrote to them")
                .baseUnit("bytes")
                .tags("pool", binding.pool(), "direction", direction)
                .register(meters);
    }
}

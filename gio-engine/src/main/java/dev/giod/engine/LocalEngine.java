package dev.giod.engine;

import dev.giod.engine.buffer.BufferPool;
import dev.giod.engine.driver.Candidate;
import dev.giod.engine.driver.TestRules;
import dev.giod.engine.region.DeviceSpec;
import dev.giod.engine.region.Region;
import dev.giod.engine.region.Regions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.function.UnaryOperator;

/** The engine of this process. */
record LocalEngine(BufferPool buffers, Regions regions) implements Engine {

    @Override
    public List<String> drivers() {
        return regions.drivers();
    }

    @Override
    public List<TestRules> testRules(String driver) {
        return regions.testRules(driver);
    }

    @Override
    public Map<String, Object> withSecretReferences(
            String driver, Map<String, ?> config, UnaryOperator<String> nameOfSecret) {
        return regions.withSecretReferences(driver, config, nameOfSecret);
    }

    @Override
    public CompletionStage<Region> register(DeviceSpec device) {
        return regions.register(device);
    }

    @Override
    public CompletionStage<Region> restore(DeviceSpec device) {
        return regions.restore(device);
    }

    @Override
    public CompletionStage<Void> forget(String storageId) {
        return regions.forget(storageId);
    }

    @Override
    public CompletionStage<List<Candidate>> candidates() {
        return regions.candidates();
    }

    @Override
    public void close() {
        regions.close();
    }
}

package dev.giod.data.web;

import dev.giod.http.LeanRoute;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The operations of the contract's tags Transfers and Data, and those on files. Each first finds the caller's live binding. */
@Configuration(proxyBeanMethods = false)
class TransferRoutes {
    private final DataCalls calls;

    TransferRoutes(DataCalls calls) {
        this.calls = calls;
    }

    @Bean
    LeanRoute abortTransfer() {
        return calls.route("abortTransfer", calls::abort);
    }

    @Bean
    LeanRoute readData(Downloads downloads) {
        return calls.route(
                "readData", (call, binding) -> Preconditions.beforeRead(call, () -> downloads.get(call, binding)));
    }

    @Bean
    LeanRoute describeData(Downloads downloads) {
        return calls.route(
                "describeData", (call, binding) -> Preconditions.beforeRead(call, () -> downloads.head(call, binding)));
    }

    @Bean
    LeanRoute writeData(Uploads uploads) {
        return calls.route("writeData", uploads::put);
    }

    @Bean
    LeanRoute getResumePoint(Uploads uploads) {
        return calls.route("getResumePoint", uploads::resumePoint);
    }

    @Bean
    LeanRoute getFile(Uploads uploads) {
        return calls.route("getFile", uploads::describeFile);
    }

    @Bean
    LeanRoute putFile(Uploads uploads) {
        return calls.route("putFile", uploads::putFile);
    }

    @Bean
    LeanRoute flushData(RangeOperations operations) {
        return calls.route("flushData", operations::flush);
    }

    @Bean
    LeanRoute zeroData(RangeOperations operations) {
        return calls.route("zeroData", operations::zero);
    }

    @Bean
    LeanRoute discardData(RangeOperations operations) {
        return calls.route("discardData", operations::discard);
    }

    @Bean
    LeanRoute listExtents(RangeOperations operations) {
        return calls.route("listExtents", operations::extents);
    }

    @Bean
    LeanRoute getChecksum(RangeOperations operations) {
        return calls.route("getChecksum", operations::checksum);
    }
}

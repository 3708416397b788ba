package dev.giod.scheduler.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.api.model.DiagnosticRun;
import dev.giod.api.model.RunState;
import dev.giod.database.Page;
import dev.giod.http.Call;
import dev.giod.http.LeanRoute;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Runs as CSV. It reads a page as the client takes the one before, so any number of them costs two pages' memory. */
@Component
final class RunsCsv implements LeanRoute {
    private static final String MEDIA_TYPE = "text/csv";
    private static final int PAGE_ROWS = 200;
    private static final CSVFormat FORMAT = CSVFormat.RFC4180;

    /** Where a cell begins. A spreadsheet that splits at semicolons, tabs or line ends finds more such places. */
    private static final Pattern FORMULA = Pattern.compile("(^|[;\t\r\n])(?=[ \"]*+[=+\\-@])|^(?=[\t\r])");

    private record Column(String name, Function<DiagnosticRun, @Nullable Object> value) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("id", DiagnosticRun::getId),
            new Column("device", DiagnosticRun::getDevice),
            new Column("pool", DiagnosticRun::getPool),
            new Column("node", DiagnosticRun::getNode),
            new Column("test", DiagnosticRun::getTest),
            new Column("state", DiagnosticRun::getState),
            new Column("udiStatus", DiagnosticRun::getUdiStatus),
            new Column("message", DiagnosticRun::getMessage),
            new Column("warnings", run -> String.join(" ", run.getWarnings())),
            new Column("trigger", DiagnosticRun::getTrigger),
            new Column("requestedBy", DiagnosticRun::getRequestedBy),
            new Column("createdAt", DiagnosticRun::getCreatedAt),
            new Column("startedAt", DiagnosticRun::getStartedAt),
            new Column("finishedAt", DiagnosticRun::getFinishedAt),
            new Column("stale", DiagnosticRun::getStale),
            new Column("params", DiagnosticRun::getParams),
            new Column("measurements", DiagnosticRun::getMeasurements));

    /** @param rowsLeft how many more the caller wants after this page */
    private record Part(Page<DiagnosticRun> page, long rowsLeft) {}

    private final Runs runs;

    RunsCsv(Runs runs) {
        this.runs = runs;
    }

    @Override
    public String operationId() {
        return "listRuns";
    }

    @Override
    public boolean accepts(Call call) {
        return call.prefers(MEDIA_TYPE);
    }

    @Override
    public Mono<Void> handle(Call call) {
        var filter = new RunRepository.Filter(
                call.query("device").orElse(null),
                call.query("pool").orElse(null),
                call.query("state").map(RunState::fromValue).orElse(null),
                call.query("test").orElse(null),
                call.query("since").map(OffsetDateTime::parse).orElse(null));
        // The first page comes before the headers, so that a bad cursor or a lost database is still a problem.
        return read(
                        filter,
                        call.query("cursor").orElse(null),
                        call.queryLong("limit").orElse(Long.MAX_VALUE))
                .flatMap(first -> call.response()
                        .header("Content-Type", MEDIA_TYPE + "; charset=utf-8; header=present")
                        .header("Content-Disposition", "attachment; filename=\"diagnostic-runs.csv\"")
                        .sendString(text(call, filter, first), UTF_8)
                        .then());
    }

    private Flux<String> text(Call call, RunRepository.Filter filter, Part first) {
        return Mono.just(first)
                .expand(part -> part.page().next() == null || part.rowsLeft() == 0
                        ? Mono.empty()
                        : read(filter, part.page().next(), part.rowsLeft()))
                .map(part -> part.page().items().stream()
                        .map(run -> line(column -> cell(call, column.value().apply(run))))
                        .collect(Collectors.joining()))
                .startWith(line(Column::name))
                .limitRate(1);
    }

    private Mono<Part> read(RunRepository.Filter filter, @Nullable String cursor, long rowsLeft) {
        return runs.list(filter, (int) Math.min(PAGE_ROWS, rowsLeft), cursor)
                .map(page -> new Part(page, rowsLeft - page.items().size()));
    }

    private static String line(Function<Column, String> cell) {
        return FORMAT.format(COLUMNS.stream().map(cell).toArray()) + FORMAT.getRecordSeparator();
    }

    private static String cell(Call call, @Nullable Object value) {
        if (value instanceof OffsetDateTime time) {
            return DateTimeFormatter.ISO_INSTANT.format(time);
        }
        return value == null ? "" : asText(value instanceof Map ? call.toJson(value) : value.toString());
    }

    /** An apostrophe makes a spreadsheet show what follows as it is. */
    static String asText(String cell) {
        return FORMULA.matcher(cell).replaceAll("$0'");
    }
}

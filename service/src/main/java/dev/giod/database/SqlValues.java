package dev.giod.database;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.r2dbc.postgresql.codec.Json;
import io.r2dbc.spi.Row;
import io.r2dbc.spi.RowMetadata;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.TypeInformation;
import org.springframework.data.r2dbc.convert.MappingR2dbcConverter;
import org.springframework.data.r2dbc.convert.R2dbcCustomConversions;
import org.springframework.data.r2dbc.dialect.PostgresDialect;
import org.springframework.data.r2dbc.mapping.R2dbcMappingContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Converts arguments and rows as {@link SqlRepository} lays down. */
final class SqlValues extends MappingR2dbcConverter {
    private static final List<Class<?>> PLAIN =
            List.of(String.class, Number.class, Boolean.class, UUID.class, OffsetDateTime.class);

    private final JsonMapper json = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .changeDefaultPropertyInclusion(rule -> rule.withValueInclusion(JsonInclude.Include.NON_NULL))
            .build();

    private SqlValues(R2dbcMappingContext context, R2dbcCustomConversions conversions) {
        super(context, conversions);
    }

    static SqlValues create() {
        var conversions = R2dbcCustomConversions.of(PostgresDialect.INSTANCE);
        var context = new R2dbcMappingContext();
        context.setSimpleTypeHolder(conversions.getSimpleTypeHolder());
        return new SqlValues(context, conversions);
    }

    /** The type that an argument is sent as, also when it is null. */
    @Override
    public Class<?> getTargetType(Class<?> type) {
        if (Enum.class.isAssignableFrom(type)) {
            return String.class;
        }
        return isPlain(type) ? type : Json.class;
    }

    @Override
    public @Nullable Object writeValue(@Nullable Object value, TypeInformation<?> type) {
        return value == null ? null : encode(value);
    }

    Object encode(Object argument) {
        if (argument instanceof Enum<?>) {
            return argument.toString();
        }
        if (argument instanceof OffsetDateTime time) {
            // RFC 3339 has offsets that PostgreSQL refuses.
            return time.withOffsetSameInstant(ZoneOffset.UTC);
        }
        return isPlain(argument.getClass()) ? argument : Json.of(json.writeValueAsBytes(argument));
    }

    <T> Optional<T> decode(Class<T> type, Row row, RowMetadata columns) {
        if (type == Void.class) {
            return Optional.empty();
        }
        if (columns.getColumnMetadatas().size() > 1) {
            return Optional.of(read(type, row, columns));
        }
        return columns.getColumnMetadata(0).getJavaType() == Json.class
                ? Optional.ofNullable(row.get(0, String.class)).map(text -> parse(type, text))
                : Optional.ofNullable(row.get(0, type));
    }

    <T> T parse(Class<T> type, String text) {
        return json.readValue(text, type);
    }

    private static boolean isPlain(Class<?> type) {
        for (Class<?> plain : PLAIN) {
            if (plain.isAssignableFrom(type)) {
                return true;
            }
        }
        return type.isArray();
    }
}

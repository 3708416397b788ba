package dev.giod.http.door;

import dev.giod.failure.Failure;
import dev.giod.http.Problem;
import dev.giod.http.contract.StrictInput;
import dev.giod.http.exchange.Answers;
import dev.giod.http.exchange.HttpDate;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import io.netty.util.ReferenceCountUtil;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.reactor.netty.NettyServerCustomizer;
import org.springframework.stereotype.Component;
import reactor.netty.NettyPipeline;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRequest;
import tools.jackson.databind.json.JsonMapper;

/** Answers a request that is not valid HTTP with a problem like any other. */
@Component
@ChannelHandler.Sharable
final class MalformedRequests extends ChannelInboundHandlerAdapter implements NettyServerCustomizer {
    /** Time for the rest of the request to arrive and be dropped, since unread input would reset the connection. */
    private static final Duration LINGER = Duration.ofSeconds(2);

    private static final Set<String> METHODS =
            Set.of("GET", "HEAD", "POST", "PUT", "DELETE", "PATCH", "OPTIONS", "TRACE", "CONNECT");

    private static final Pattern HOST = Pattern.compile("(?:[-\\w.~%]++|\\[[\\w:.%]++])(?::([0-9]{1,5}))?");
    private static final int MAX_PORT = 65_535;

    private final JsonMapper json;
    private volatile String lastGoodHost = "localhost";

    MalformedRequests(JsonMapper json) {
        this.json = json;
    }

    /** Refuses what Netty's decoder lets through to the front door. */
    static void check(HttpServerRequest request) {
        if (!METHODS.contains(request.method().name())) {
            throw Problem.of(
                    501,
                    "method-unknown",
                    "The method " + StrictInput.quote(request.method().name())
                            + " is not known. /docs lists the routes.");
        }
        HttpHeaders headers = request.requestHeaders();
        if (!headers.contains(HttpHeaderNames.HOST) && request.version().equals(HttpVersion.HTTP_1_1)) {
            throw Failure.invalid("malformed-request", "Send a Host header, such as lab-1:8080.");
        }
        // Netty would undo the chunks alone, and a device would get the other coding as its data.
        if (headers.contains(HttpHeaderNames.TRANSFER_ENCODING)
                && !String.join(",", headers.getAll(HttpHeaderNames.TRANSFER_ENCODING))
                        .equalsIgnoreCase("chunked")) {
            throw Problem.of(
                    501,
                    "transfer-coding-unknown",
                    "The only Transfer-Encoding is chunked. Name an image's compression in Content-Encoding.");
        }
    }

    @Override
    public HttpServer apply(HttpServer server) {
        return server.doOnChannelInit((observer, channel, address) -> {
            if (channel.pipeline().get(NettyPipeline.HttpCodec) != null) {
                channel.pipeline().addAfter(NettyPipeline.HttpCodec, "giod.malformedRequests", this);
            }
        });
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof HttpRequest request && request.decoderResult().isFailure()) {
            Problem problem = problemFor(request.decoderResult().cause());
            ReferenceCountUtil.release(message);
            answer(context, problem);
        } else {
            if (message instanceof HttpRequest request) {
                dropMalformedHost(request.headers());
            }
            context.fireChannelRead(message);
        }
    }

    /** Reactor Netty would log it and answer with no body. Without it, the front door answers. */
    private void dropMalformedHost(HttpHeaders headers) {
        String host = headers.get(HttpHeaderNames.HOST, lastGoodHost);
        if (host.equals(lastGoodHost)) {
            return;
        }
        Matcher parts = HOST.matcher(host);
        if (parts.matches() && (parts.group(1) == null || Integer.parseInt(parts.group(1)) <= MAX_PORT)) {
            lastGoodHost = host;
        } else {
            headers.remove(HttpHeaderNames.HOST);
        }
    }

    private void answer(ChannelHandlerContext context, Problem problem) {
        byte[] body = json.writeValueAsBytes(problem.body());
        var response = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(problem.status()), Unpooled.wrappedBuffer(body));
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, Answers.PROBLEM_TYPE)
                .set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE)
                .setInt(HttpHeaderNames.CONTENT_LENGTH, body.length);
        HttpDate.addTo(response.headers());
        context.writeAndFlush(response);
        context.channel().config().setAutoRead(true);
        context.executor().schedule(() -> context.close(), LINGER.toMillis(), TimeUnit.MILLISECONDS);
    }

    private static Problem problemFor(Throwable fault) {
        if (fault instanceof TooLongHttpLineException) {
            return Problem.of(
                    414,
                    "url-too-long",
                    "The URL is longer than server.netty.max-initial-line-length allows. Shorten it.");
        }
        if (fault instanceof TooLongHttpHeaderException) {
            return Problem.of(
                    431,
                    "headers-too-large",
                    "The headers are larger than server.max-http-request-header-size allows. Send fewer.");
        }
        return Problem.of(
                400,
                "malformed-request",
                "This is not a valid HTTP request. Percent-encode spaces in the URL, and check the headers and whether the URL should start with http or https.");
    }
}

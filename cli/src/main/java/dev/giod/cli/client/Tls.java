package dev.giod.cli.client;

import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import java.io.FileInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** TLS for https. It is slow to set up, so nothing of it is touched for http. */
final class Tls {
    private static final int COPY_BYTES = 64 << 10;

    private final @Nullable String caFile;
    private @Nullable SSLContext context;

    /** @param caFile PEM certificates to trust in place of Java's own */
    Tls(@Nullable String caFile) {
        this.caFile = caFile;
    }

    synchronized SSLContext context() {
        if (context == null) {
            try {
                context = caFile == null ? SSLContext.getDefault() : trusting(caFile);
            } catch (IOException e) {
                throw Failure.ofFile("read " + caFile, e);
            } catch (GeneralSecurityException e) {
                throw Failure.badInput(caFile + " is not a file of PEM certificates: check the setting.");
            }
        }
        return context;
    }

    private static SSLContext trusting(String caFile) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        try (var in = new FileInputStream(caFile)) {
            for (Certificate authority : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("authority-" + store.size(), authority);
            }
        }
        if (store.size() == 0) {
            throw new CertificateException();
        }
        var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context;
    }

    ByteChannel over(Socket plain, ServiceUrl endpoint) throws IOException {
        var socket =
                (SSLSocket) context().getSocketFactory().createSocket(plain, endpoint.host(), endpoint.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        try {
            socket.startHandshake();
        } catch (SSLException e) {
            if (e.getCause() instanceof CertificateException) {
                throw new Failure(
                        ExitStatus.UNAVAILABLE,
                        "The certificate of " + endpoint.url() + " is not trusted for that name: give its authority"
                                + " with --ca-file, or use the name that it has.");
            }
            throw e;
        }
        return new Secured(socket);
    }

    /** One thread may read while another writes. */
    private static final class Secured implements ByteChannel {
        private final SSLSocket socket;
        private final byte[] incoming = new byte[COPY_BYTES];
        private final byte[] outgoing = new byte[COPY_BYTES];

        Secured(SSLSocket socket) {
            this.socket = socket;
        }

        @Override
        public int read(ByteBuffer into) throws IOException {
            int count = socket.getInputStream().read(incoming, 0, Math.min(COPY_BYTES, into.remaining()));
            into.put(incoming, 0, Math.max(0, count));
            return count;
        }

        @Override
        public int write(ByteBuffer from) throws IOException {
            int count = Math.min(COPY_BYTES, from.remaining());
            from.get(outgoing, 0, count);
            socket.getOutputStream().write(outgoing, 0, count);
            return count;
        }

        @Override
        public boolean isOpen() {
            return !socket.isClosed();
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }
    }
}

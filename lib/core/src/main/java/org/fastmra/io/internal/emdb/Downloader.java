package org.fastmra.io.internal.emdb;

import java.io.IOException;
import java.io.InputStream;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.PasswordAuthentication;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.fastmra.Feedback;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.FileFaults;
import org.jspecify.annotations.Nullable;

/**
 * Fetches a file over HTTP, and takes up a broken transfer where it stopped. It uses {@link HttpURLConnection} since
 * the newer client has no time-out for a body that stalls.
 *
 * @param timeout the longest wait for a connection, or for more bytes
 * @param pause the wait before the second attempt, which doubles for each later one
 */
record Downloader(Function<URI, Proxies.Route> routes, Duration timeout, Duration pause) {
    static final int ATTEMPTS = 3;

    private static final int MAX_REDIRECTS = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final String TUNNEL_SCHEMES = "jdk.http.auth.tunneling.disabledSchemes";

    /** An answer that another attempt would not change. */
    static final class Refused extends IOException {
        private static final long serialVersionUID = 1L;

        private final int status;

        Refused(String message, int status) {
            super(message);
            this.status = status;
        }

        boolean isNotFound() {
            return status == HttpURLConnection.HTTP_NOT_FOUND || status == HttpURLConnection.HTTP_GONE;
        }
    }

    /** Fills {@code file}, which is empty. A failure's message is a clause that says why. */
    void fetch(URI uri, Path file, Feedback.Progress progress) throws IOException {
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
            for (int attempt = 1; ; attempt++) {
                try {
                    transfer(uri, out, progress);
                    return;
                } catch (Refused e) {
                    throw e;
                } catch (IOException e) {
                    Checks.notInterrupted();
                    if (attempt == ATTEMPTS) {
                        throw new IOException(reason(e) + ", in " + ATTEMPTS + " attempts", e);
                    }
                    progress.update("trying again", Double.NaN);
                    sleep(pause.multipliedBy(1L << (attempt - 1)));
                }
            }
        }
    }

    private void transfer(URI uri, FileChannel out, Feedback.Progress progress) throws IOException {
        HttpURLConnection connection = follow(uri, out.size());
        try (InputStream in = connection.getInputStream()) {
            String range = Objects.toString(connection.getHeaderField("Content-Range"), "");
            if (connection.getResponseCode() != HttpURLConnection.HTTP_PARTIAL) {
                out.truncate(0);
            } else if (!range.startsWith("bytes " + out.size() + "-")) {
                out.truncate(0);
                throw new IOException("the server sent the wrong part of the file");
            }
            long length = connection.getContentLengthLong();
            long total = length < 0 ? -1 : out.size() + length;
            byte[] buffer = new byte[1 << 16];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                Checks.notInterrupted();
                for (ByteBuffer rest = ByteBuffer.wrap(buffer, 0, read); rest.hasRemaining(); ) {
                    out.write(rest);
                }
                double done = (double) out.position();
                progress.update(
                        String.format(Locale.ROOT, "%.1f MB", done / 1e6),
                        total > 0 ? done / (double) total : Double.NaN);
            }
            if (out.size() < total) {
                throw new IOException("the transfer was cut short at " + out.size() + " of " + total + " bytes");
            }
        } finally {
            connection.disconnect();
        }
    }

    /** Follows redirects by hand, since the connection would not go from http to https, nor choose a proxy anew. */
    private HttpURLConnection follow(URI start, long from) throws IOException {
        URI uri = start;
        for (int hop = 0; hop <= MAX_REDIRECTS; hop++) {
            HttpURLConnection connection = request(uri, from);
            int status = connection.getResponseCode();
            if (status == HttpURLConnection.HTTP_OK || status == HttpURLConnection.HTTP_PARTIAL) {
                return connection;
            }
            String location = connection.getHeaderField("Location");
            connection.disconnect();
            if (!REDIRECTS.contains(status) || location == null) {
                String answer = "the server answered " + status;
                boolean passing = status >= 500 || status == 408 || status == 429 || status < 0;
                throw passing ? new IOException(answer) : new Refused(answer, status);
            }
            uri = redirected(uri, location, status);
        }
        throw new Refused("the server redirects without end", 0);
    }

    static URI redirected(URI from, String location, int status) throws Refused {
        URI to;
        try {
            to = from.resolve(location);
        } catch (IllegalArgumentException e) {
            throw new Refused("the server redirects to a malformed address", status);
        }
        if (!isWeb(to) || ("https".equalsIgnoreCase(from.getScheme()) && !"https".equalsIgnoreCase(to.getScheme()))) {
            throw new Refused("the server redirects to an address that is not safe to follow", status);
        }
        return to;
    }

    static boolean isWeb(URI uri) {
        return uri.getHost() != null
                && uri.getPort() <= 65_535
                && ("http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme()));
    }

    private HttpURLConnection request(URI uri, long from) throws IOException {
        Proxies.Route route = routes.apply(uri);
        if (route.login().isPresent() && System.getProperty(TUNNEL_SCHEMES) == null) {
            // By default Java withholds a password from the proxy of an https address, even one given for that.
            System.setProperty(TUNNEL_SCHEMES, "");
        }
        HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection(route.proxy());
        route.login()
                .ifPresent(login -> connection.setAuthenticator(new Authenticator() {
                    @Override
                    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
                        return getRequestorType() == RequestorType.PROXY ? login : null;
                    }
                }));
        connection.setConnectTimeout((int) timeout.toMillis());
        connection.setReadTimeout((int) timeout.toMillis());
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("User-Agent", "fastmra");
        connection.setRequestProperty("Accept", "*/*");
        if (from > 0) {
            connection.setRequestProperty("Range", "bytes=" + from + "-");
        }
        return connection;
    }

    private String reason(IOException cause) {
        if (cause instanceof SocketTimeoutException) {
            return "no answer for " + Checks.brief((double) timeout.toMillis() / 1000) + " s";
        }
        return cause instanceof UnknownHostException
                ? "no network, or the host " + cause.getMessage() + " is unknown"
                : FileFaults.reason(cause);
    }

    private static void sleep(Duration duration) {
        try {
            Thread.sleep(duration.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Checks.notInterrupted();
    }
}

package org.fastmra.io.internal.emdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.fastmra.io.Heard;
import org.fastmra.io.MrcBytes;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Every download is from a server that the test runs on the loopback interface. */
class EmdbTest {
    private static final String ENTRY = "/structures/EMD-0042/map/emd_0042.map.gz";
    private static final byte[] MAP = MrcBytes.gzip(MrcBytes.counting(9, 9, 9).array());
    private static final HttpHandler WHOLE = exchange -> send(exchange, 200, MAP);
    private static final HttpHandler STALLING = exchange -> {
        exchange.sendResponseHeaders(200, MAP.length);
        exchange.getResponseBody().write(MAP, 0, 100);
        exchange.getResponseBody().flush();
    };
    private static final HttpHandler TRUNCATING = exchange -> {
        STALLING.handle(exchange);
        throw new IOException("The server drops the connection of a handler that throws.");
    };

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path cache;

    @TempDir
    Path maps;

    private final Map<String, String> environment = new HashMap<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private volatile List<HttpHandler> answers = List.of(WHOLE);
    private Proxies.Route route = Proxies.Route.DIRECT;
    private Duration timeout = Duration.ofSeconds(20);
    private HttpServer server;
    private String host;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().toString());
            answers.get(Math.min(requests.size(), answers.size()) - 1).handle(exchange);
        });
        server.start();
        host = "http://127.0.0.1:" + server.getAddress().getPort();
        environment.put("FASTMRA_EMDB_URL", host + "/structures/");
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    private static HttpHandler status(int status, String header, String value) {
        return exchange -> {
            exchange.getResponseHeaders().add(header, value);
            send(exchange, status, new byte[1]);
        };
    }

    private static HttpHandler status(int status) {
        return status(status, "Server", "test");
    }

    private Volume load(HttpHandler... inTurn) {
        answers = List.of(inTurn);
        requests.clear();
        return new Emdb(environment, cache, new Downloader(uri -> route, timeout, Duration.ofMillis(1))).load("0042");
    }

    private void loads(HttpHandler... inTurn) {
        assertThat(load(inTurn).get(8, 8, 8)).isEqualTo(728);
        assertThat(requests).hasSize(inTurn.length);
        assertThat(cache.toFile().list()).containsExactly("emd_0042.map.gz");
    }

    private void fails(HttpHandler always, int attempts, String cause) {
        assertThatThrownBy(() -> load(always))
                .hasMessageContainingAll("EMD-0042", cause, "put emd_0042.map.gz in", "FASTMRA_MAPS", cache.toString());
        assertThat(requests).hasSize(attempts);
        assertThat(cache).isEmptyDirectory();
    }

    @Test
    void aMapIsDownloadedOnceWithProgress() {
        loads(WHOLE);
        assertThat(requests).containsExactly(ENTRY);
        assertThat(heard.fractions).endsWith(1.0);
        environment.put("FASTMRA_OFFLINE", "1");
        assertThat(load(WHOLE).name()).isEqualTo("EMD-0042");
        assertThat(requests).isEmpty();
    }

    @Test
    void theMapsFolderComesBeforeTheCacheInAnyLetterCase() {
        MrcBytes.save(cache.resolve("emd_0042.map.gz"), MAP);
        environment.put("FASTMRA_MAPS", maps.toString());
        for (String decoy : List.of("emd_0042.xml", "emd_00421.map", "emd_0042_half_map_1.map")) {
            MrcBytes.save(maps.resolve(decoy), MAP);
        }
        MrcBytes.save(
                maps.resolve("Emd-0042.MRC.Gz"), MrcBytes.counting(2, 2, 2).array());
        assertThat(load(WHOLE).size()).isEqualTo(2);
        assertThat(requests).isEmpty();
    }

    @Test
    void offlineItSaysWhichFileToPutWhere() {
        environment.put("FASTMRA_OFFLINE", "1");
        fails(WHOLE, 0, "FASTMRA_OFFLINE forbids downloads; fetch https://ftp.ebi.ac.uk/pub/databases/emdb" + ENTRY);
        environment.put("FASTMRA_OFFLINE", "0");
        loads(WHOLE);
    }

    @Test
    void aMissingEntryIsNotRetried() {
        fails(status(404), 1, "was not found on 127.0.0.1 (404); check the accession");
        fails(status(403), 1, "the server answered 403");
    }

    @Test
    void aMirrorMayBeNamedByItsRoot() {
        environment.put("FASTMRA_EMDB_URL", host);
        loads(status(404), WHOLE);
        assertThat(requests).containsExactly("/EMD-0042/map/emd_0042.map.gz", ENTRY);
    }

    @Test
    void aHostAloneMayHaveTheLayoutOfEbiOrOfWwPdb() {
        environment.put("FASTMRA_EMDB_URL", host + "/");
        loads(status(404), status(404), status(404), WHOLE);
        assertThat(requests).endsWith("/pub/databases/emdb" + ENTRY, "/pub/emdb" + ENTRY);
    }

    @Test
    void aMirrorMustBeAWebAddress() {
        environment.put("FASTMRA_EMDB_URL", "my mirror");
        assertThatThrownBy(() -> load(WHOLE)).hasMessageContaining("FASTMRA_EMDB_URL is my mirror; use an address");
    }

    @Test
    void passingFaultsAreRetried() {
        fails(status(503), 3, "the server answered 503, in 3 attempts");
        fails(TRUNCATING, 3, "cut short at 100 of " + MAP.length + " bytes");
        loads(status(503), TRUNCATING, WHOLE);
    }

    @Test
    void aBrokenTransferResumesWhereItStopped() {
        loads(TRUNCATING, exchange -> {
            boolean asked = "bytes=100-".equals(exchange.getRequestHeaders().getFirst("Range"));
            exchange.getResponseHeaders().add("Content-Range", "bytes 100-" + (MAP.length - 1) + "/" + MAP.length);
            send(exchange, asked ? 206 : 400, Arrays.copyOfRange(MAP, 100, MAP.length));
        });
    }

    @Test
    void aStallTimesOut() {
        timeout = Duration.ofMillis(400);
        assertThatThrownBy(() -> load(STALLING)).hasMessageContaining("no answer for 0.4 s, in 3 attempts");
        assertThat(cache).isEmptyDirectory();
    }

    @Test
    void redirectsAreFollowedButNotForEver() {
        fails(status(302, "Location", "/again"), 11, "redirects without end");
        fails(status(302, "Location", maps.resolve("local").toUri().toString()), 1, "not safe to follow");
        loads(status(301, "Location", host + "/moved/here"), status(307, "Location", "there"), WHOLE);
        assertThat(requests).containsExactly(ENTRY, "/moved/here", "/moved/there");
        assertThatThrownBy(() -> Downloader.redirected(URI.create(host.replace("http", "https")), host, 302))
                .hasMessageContaining("not safe to follow");
    }

    @Test
    void whatIsNoWholeMapIsNeverCached() {
        byte[] page = "<html>Please sign in</html>".getBytes(StandardCharsets.UTF_8);
        fails(exchange -> send(exchange, 200, page), 1, "an HTML page or a damaged map");
        fails(exchange -> send(exchange, 200, Arrays.copyOf(MAP, MAP.length - 3)), 1, "a damaged map");
    }

    @Test
    void aDamagedCacheEntryIsReplaced() throws IOException {
        Files.write(cache.resolve("emd_0042.map.gz"), Arrays.copyOf(MAP, 500));
        loads(WHOLE);
        assertThat(heard.warnings).singleElement().asString().contains("downloaded again");
    }

    /** The server plays the proxy too: a request that comes by way of a proxy has the whole address for its path. */
    @Test
    void aProxyIsUsedAndGivenItsPassword() {
        route = new Proxies.Route(
                new Proxy(Proxy.Type.HTTP, server.getAddress()),
                Optional.of(new PasswordAuthentication("user", "word".toCharArray())));
        loads(status(407, "Proxy-Authenticate", "Basic realm=\"test\""), exchange -> {
            String login = exchange.getRequestHeaders().getFirst("Proxy-Authorization");
            send(exchange, "Basic dXNlcjp3b3Jk".equals(login) ? 200 : 403, MAP);
        });
        assertThat(requests).containsOnly(host + ENTRY);
    }

    @Test
    void anAccessionHasSeveralSpellings() {
        assertThat(List.of("EMD-0042", "emd_0042", "Emd0042"))
                .allMatch(name -> Emdb.id(name).equals(Optional.of("0042")));
        assertThat(List.of("emd_0042.map", "EMD-42", "EMD-../x"))
                .allMatch(name -> Emdb.id(name).isEmpty());
    }
}

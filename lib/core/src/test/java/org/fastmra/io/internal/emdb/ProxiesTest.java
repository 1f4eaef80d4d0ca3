package org.fastmra.io.internal.emdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Only the choice is tested here: no name is looked up, and nothing connects. */
class ProxiesTest {
    private static final URI TARGET = URI.create("https://maps.archive.invalid/emd");

    private static Proxy proxy(Map<String, String> environment) {
        return new Proxies(environment).route(TARGET).proxy();
    }

    private static Proxy at(Proxy.Type type, int port) {
        return new Proxy(type, InetSocketAddress.createUnresolved("proxy.invalid", port));
    }

    @Test
    void theVariableOfTheSchemeComesBeforeTheGeneralOne() {
        assertThat(proxy(Map.of("http_proxy", "proxy.invalid:1"))).isEqualTo(Proxy.NO_PROXY);
        assertThat(proxy(Map.of("HTTPS_PROXY", "proxy.invalid:2", "all_proxy", "proxy.invalid:3")))
                .isEqualTo(at(Proxy.Type.HTTP, 2));
        assertThat(proxy(Map.of("https_proxy", "", "ALL_PROXY", "socks5://proxy.invalid")))
                .isEqualTo(at(Proxy.Type.SOCKS, 1080));
    }

    @Test
    void exemptHostsAreReachedDirectly() {
        for (String exempt : new String[] {"*", "a.invalid, .archive.invalid", "MAPS.archive.invalid"}) {
            assertThat(proxy(Map.of("https_proxy", "proxy.invalid", "no_proxy", exempt)))
                    .isEqualTo(Proxy.NO_PROXY);
        }
        assertThat(proxy(Map.of("https_proxy", "proxy.invalid", "NO_PROXY", "hive.invalid")))
                .isEqualTo(at(Proxy.Type.HTTP, 80));
        assertThat(new Proxies(Map.of("http_proxy", "proxy.invalid")).route(URI.create("http://127.0.0.1/")))
                .isEqualTo(Proxies.Route.DIRECT);
    }

    @Test
    void javasPropertiesWin() {
        System.setProperty("https.proxyHost", "proxy.invalid");
        try {
            assertThat(proxy(Map.of("https_proxy", "other.invalid:1"))).isEqualTo(at(Proxy.Type.HTTP, 443));
        } finally {
            System.clearProperty("https.proxyHost");
        }
    }

    @Test
    void aPasswordIsDecodedAndNeverShown() {
        var route = new Proxies(Map.of("https_proxy", "http://me:a%40b@proxy.invalid:8080/")).route(TARGET);
        assertThat(route.login().orElseThrow().getPassword()).containsExactly('a', '@', 'b');
        assertThatThrownBy(() -> proxy(Map.of("https_proxy", "http://me:a b@proxy.invalid")))
                .hasMessage("The variable https_proxy is not a proxy's address; write it as http://host:port.")
                .hasNoCause();
    }
}

package org.fastmra.io.internal.emdb;

import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fastmra.FastmraException;

/** Chooses the way to a server: by Java's proxy properties if any is set, else by the variables that curl reads. */
final class Proxies {
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d+){3}|\\[::1]");

    /** A proxy, or none, and what it wants to be told. */
    record Route(Proxy proxy, Optional<PasswordAuthentication> login) {
        static final Route DIRECT = new Route(Proxy.NO_PROXY, Optional.empty());
    }

    private final Map<String, String> environment;

    Proxies(Map<String, String> environment) {
        this.environment = environment;
    }

    Route route(URI target) {
        String scheme = target.getScheme().toLowerCase(Locale.ROOT);
        if (System.getProperty(scheme + ".proxyHost") != null
                || System.getProperty("socksProxyHost") != null
                || Boolean.getBoolean("java.net.useSystemProxies")) {
            Optional<PasswordAuthentication> login = Optional.ofNullable(System.getProperty(scheme + ".proxyUser"))
                    .map(user -> login(user, System.getProperty(scheme + ".proxyPassword", "")));
            return new Route(ProxySelector.getDefault().select(target).get(0), login);
        }
        if (isExempt(target)) {
            return Route.DIRECT;
        }
        return Stream.of(scheme + "_proxy", "all_proxy")
                .flatMap(name -> variable(name).map(value -> parse(name, value)).stream())
                .findFirst()
                .orElse(Route.DIRECT);
    }

    private boolean isExempt(URI target) {
        String host = target.getHost().toLowerCase(Locale.ROOT);
        List<String> exempt = Arrays.stream(variable("no_proxy").orElse("").split("[,\\s]+"))
                .map(entry -> entry.toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", ""))
                .map(entry -> entry.replaceFirst(":" + target.getPort() + "$", ""))
                .toList();
        return LOOPBACK.matcher(host).matches()
                || exempt.stream().anyMatch(name -> name.equals("*") || ("." + host).endsWith("." + name));
    }

    private Optional<String> variable(String name) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT))
                .map(spelling -> environment.getOrDefault(spelling, "").strip())
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    private static Route parse(String name, String value) {
        // The message leaves the value out, since it may hold a password.
        String fault = "The variable " + name + " is not a proxy's address; write it as http://host:port.";
        try {
            URI uri = new URI(value.contains("://") ? value : "http://" + value);
            if (uri.getHost() == null || uri.getPort() > 65_535) {
                throw new FastmraException(fault);
            }
            boolean socks = uri.getScheme().startsWith("socks");
            int port = uri.getPort() >= 0 ? uri.getPort() : socks ? 1080 : 80;
            Optional<PasswordAuthentication> login = Optional.ofNullable(uri.getUserInfo())
                    .map(info -> info.split(":", 2))
                    .map(parts -> login(parts[0], parts.length > 1 ? parts[1] : ""));
            InetSocketAddress address = InetSocketAddress.createUnresolved(uri.getHost(), port);
            return new Route(new Proxy(socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP, address), login);
        } catch (URISyntaxException e) {
            throw new FastmraException(fault);
        }
    }

    private static PasswordAuthentication login(String user, String password) {
        return new PasswordAuthentication(user, password.toCharArray());
    }
}

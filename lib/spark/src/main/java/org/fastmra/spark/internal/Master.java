package org.fastmra.spark.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastmra.FastmraException;

/** A master's URL. Schemes other than Spark's own, such as YARN's, are left for Spark to judge. */
record Master(String url) {
    private static final String STANDALONE = "spark://";
    private static final Pattern LOCAL = Pattern.compile("local(\\[([1-9]\\d*|\\*)(\\s*,\\s*\\d+)?])?");
    private static final Pattern LOCAL_CLUSTER =
            Pattern.compile("local-cluster\\[\\s*([1-9]\\d{0,3})\\s*,\\s*[1-9]\\d*\\s*,\\s*(\\d+)\\s*]");
    private static final Pattern ADDRESS = Pattern.compile("([^/]+):(\\d{1,5})");
    private static final Pattern MANAGED = Pattern.compile("yarn|k8s://.+");
    private static final int CONNECT_MILLIS = 10_000;

    static Master parse(String url) {
        Master master = new Master(url.strip());
        if (!master.isOnThisMachine()
                && master.addresses().isEmpty()
                && !MANAGED.matcher(master.url()).matches()) {
            throw master.malformed();
        }
        return master;
    }

    private IllegalArgumentException malformed() {
        return new IllegalArgumentException("\"" + url + "\" is not the URL of a Spark master; use spark://HOST:PORT,"
                + " local[THREADS] or local-cluster[WORKERS,CORES,MEGABYTES].");
    }

    boolean isOnThisMachine() {
        return LOCAL.matcher(url).matches() || isLocalCluster();
    }

    boolean isLocalCluster() {
        return LOCAL_CLUSTER.matcher(url).matches();
    }

    /** Returns how many executors to wait for before the first pass. */
    int expectedExecutors() {
        return isLocalCluster() ? Integer.parseInt(localCluster(1)) : 1;
    }

    /** Returns the memory of a local cluster's worker, as Spark writes sizes. */
    String workerMemory() {
        return localCluster(2) + "m";
    }

    private String localCluster(int group) {
        return LOCAL_CLUSTER.matcher(url).results().findFirst().orElseThrow().group(group);
    }

    /** Returns the addresses of a standalone master and its standbys. */
    private List<InetSocketAddress> addresses() {
        List<InetSocketAddress> addresses = new ArrayList<>();
        if (url.startsWith(STANDALONE)) {
            for (String address : url.substring(STANDALONE.length()).split(",", -1)) {
                Matcher parts = ADDRESS.matcher(address);
                if (!parts.matches() || Integer.parseInt(parts.group(2)) > 0xffff) {
                    throw malformed();
                }
                addresses.add(InetSocketAddress.createUnresolved(parts.group(1), Integer.parseInt(parts.group(2))));
            }
        }
        return addresses;
    }

    /** Fails at once where nothing listens. Spark itself would try for a minute, and then not say why it gave up. */
    void checkReachable() {
        List<InetSocketAddress> addresses = addresses();
        IOException failure = null;
        for (InetSocketAddress address : addresses) {
            try (Socket socket = new Socket()) {
                socket.connect(
                        new InetSocketAddress(address.getHostString(), address.getPort()),
                        CONNECT_MILLIS / addresses.size());
                return;
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) {
            String cause = failure instanceof UnknownHostException ? "unknown host" : failure.getMessage();
            throw new FastmraException(
                    "Cannot reach the Spark master " + url + " (" + cause
                            + "); check its host and port, and that it is running.",
                    failure);
        }
    }
}

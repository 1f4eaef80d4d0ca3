package org.fastmra.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.apache.spark.SparkConf;
import org.fastmra.FastmraException;
import org.fastmra.data.internal.cluster.Engines;
import org.fastmra.spark.Spark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MasterTest {
    @Test
    @Timeout(60)
    void anUnreachableMasterIsAClearErrorWithinAMinute() throws IOException {
        String url;
        try (ServerSocket closed = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            url = "spark://127.0.0.1:" + closed.getLocalPort();
        }

        assertThatThrownBy(() -> Spark.connect(url))
                .isInstanceOf(FastmraException.class)
                .hasMessage("Cannot reach the Spark master " + url
                        + " (Connection refused); check its host and port, and that it is running.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "head:7077", "spark://head", "spark://head:99999", "local[0]", "local-cluster[2]"})
    void aMalformedUrlIsRefusedWithTheFormsThatWork(String url) {
        assertThatThrownBy(() -> Master.parse(url))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("\"" + url + "\" is not the URL of a Spark master; use spark://HOST:PORT");
    }

    @ParameterizedTest
    @ValueSource(strings = {"local", "local[*]", "local[4, 2]", "local-cluster[2,1,1024]"})
    void aMasterOnThisMachineKeepsTheDriverOnLoopback(String url) {
        SparkConf conf = Contexts.settings(Master.parse(url));

        assertThat(conf.get("spark.driver.bindAddress")).isEqualTo("127.0.0.1");
        assertThat(conf.get("spark.ui.enabled")).isEqualTo("false");
    }

    @ParameterizedTest
    @ValueSource(strings = {"spark://head:7077", "spark://a:7077,b:7077", "yarn", "k8s://head"})
    void aRealClustersExecutorsGetTheVectorApiAndCanReachTheDriver(String url) {
        SparkConf conf = Contexts.settings(Master.parse(url));

        assertThat(conf.get("spark.executor.extraJavaOptions")).contains("--add-modules=jdk.incubator.vector");
        assertThat(conf.contains("spark.driver.host")).isFalse();
    }

    @Test
    void onlyAContextCanBeAdopted() {
        assertThatThrownBy(() -> Engines.sparkOn(42))
                .hasMessageStartingWith("A java.lang.Integer is not a Spark context");
        assertThatThrownBy(() -> Engines.sparkOn(new SparkConf()))
                .hasMessageStartingWith("A org.apache.spark.SparkConf is not a Spark context");
    }
}

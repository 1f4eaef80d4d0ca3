package org.fastmra.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() {
        Path file = folder.resolve("out");
        AtomicFiles.write(file, "old");
        assertThatThrownBy(() -> AtomicFiles.write(file, out -> {
                    out.write(new byte[1 << 17]);
                    throw new IOException("No space left on device");
                }))
                .hasMessageStartingWith(file + " cannot be written (no space left on device); choose");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out");
    }

    @Test
    void anOutputHasOrdinaryPermissionsAndALinkIsFollowed() throws IOException {
        Path target = Files.createFile(folder.resolve("target"));
        var permissions = Files.getPosixFilePermissions(target);
        Path link = Files.createSymbolicLink(folder.resolve("link"), target);
        AtomicFiles.write(link, "new");
        assertThat(link).isSymbolicLink();
        assertThat(target).hasContent("new");
        assertThat(Files.getPosixFilePermissions(target)).isEqualTo(permissions);
    }

    @Test
    void anUnwritableOutputIsFoundBeforehand() throws IOException {
        AtomicFiles.checkWritable(folder.resolve("fine"));
        assertThat(folder).isEmptyDirectory();
        assertThatThrownBy(() -> AtomicFiles.checkWritable(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> AtomicFiles.checkWritable(folder.resolve("absent/out")))
                .hasMessageContaining("there is no folder " + folder.resolve("absent"));
        assertThatThrownBy(() -> AtomicFiles.checkWritable(folder.resolve("n".repeat(300))))
                .hasMessageContaining("cannot be written");
        Path file = Files.createFile(folder.resolve("file"));
        assertThatThrownBy(() -> AtomicFiles.createFolder(file)).hasMessageContaining("is a file, not a folder");
    }

    @Test
    void aSpecialFileIsNeverReplaced() throws IOException {
        Path socket = folder.resolve("s");
        try (ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            channel.bind(UnixDomainSocketAddress.of(socket));
            assertThatThrownBy(() -> AtomicFiles.write(socket, "x")).hasMessageContaining("is not an ordinary file");
            assertThatThrownBy(() -> InputFile.of(socket)).hasMessageContaining("is a pipe or a device");
        }
    }

    @Test
    void anInputIsKnownUnderAnyName() throws IOException {
        Path input = Files.createFile(folder.resolve("in"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), input);
        AtomicFiles.checkDistinct(folder.resolve("other"), input);
        assertThatThrownBy(() -> AtomicFiles.checkDistinct(link, input))
                .hasMessage(link + " would overwrite the input " + input + "; give the output another name.");
    }

    @Test
    void theCacheFollowsXdgAndThenThePlatform() {
        assertThat(CacheFolder.root(Map.of("XDG_CACHE_HOME", "/x", "HOME", "/h"), "Mac OS X"))
                .isEqualTo(Path.of("/x/fastmra"));
        assertThat(CacheFolder.root(Map.of("XDG_CACHE_HOME", "", "HOME", "/h"), "Linux"))
                .isEqualTo(Path.of("/h/.cache/fastmra"));
        assertThat(CacheFolder.root(Map.of("HOME", "/h"), "Mac OS X")).isEqualTo(Path.of("/h/Library/Caches/fastmra"));
        assertThat(CacheFolder.root(Map.of("LOCALAPPDATA", "/l"), "Windows 11")).isEqualTo(Path.of("/l/fastmra"));
    }
}

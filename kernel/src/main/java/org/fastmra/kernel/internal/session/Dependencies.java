package org.fastmra.kernel.internal.session;

import eu.maveniverse.maven.mima.context.Context;
import eu.maveniverse.maven.mima.context.ContextOverrides;
import eu.maveniverse.maven.mima.context.Runtimes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.repository.WorkspaceReader;
import org.eclipse.aether.repository.WorkspaceRepository;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.resolution.ArtifactDescriptorResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.util.artifact.JavaScopes;
import org.eclipse.aether.util.filter.DependencyFilterUtils;
import org.eclipse.aether.util.repository.SimpleArtifactDescriptorPolicy;
import org.fastmra.FastmraException;
import org.jspecify.annotations.Nullable;

/** Fetches jars and all that they need, with the mirrors, proxies and credentials of the user's Maven settings. */
final class Dependencies {
    private final Map<String, RemoteRepository> repositories = new LinkedHashMap<>();

    void addRepository(List<String> words) {
        if (words.size() != 2 || !words.get(1).matches("(https?|file):.+")) {
            throw new IllegalArgumentException("%mavenRepo needs a name and an address, as in %mavenRepo NAME URL.");
        }
        repositories.put(words.get(0), new RemoteRepository.Builder(words.get(0), "default", words.get(1)).build());
    }

    List<Path> resolve(List<String> coordinates) {
        List<Dependency> wanted = coordinates.stream()
                .map(text -> new Dependency(artifact(text), JavaScopes.RUNTIME))
                .toList();
        try (Context maven = open()) {
            return fetch(maven, new CollectRequest(wanted, null, repositories(maven, List.of())));
        } catch (RepositoryException e) {
            throw failure(String.join(" ", coordinates), e);
        }
    }

    /** Takes a whole POM, or only its {@code dependency} and {@code repository} elements, as IJava does. */
    List<Path> resolvePom(String xml) throws IOException {
        Path pom = Files.createTempFile("fastmra", ".pom");
        try (Context maven = open()) {
            Files.writeString(pom, xml.contains("<project") ? xml.strip() : project(xml));
            // Maven works out parents, properties and imports for any artifact, so the file poses as one.
            Artifact posing = new DefaultArtifact("notebook:notebook:pom:" + UUID.randomUUID());
            var session = new DefaultRepositorySystemSession(maven.repositorySystemSession())
                    .setWorkspaceReader(new OnePom(posing, pom.toFile(), new WorkspaceRepository()))
                    .setArtifactDescriptorPolicy(new SimpleArtifactDescriptorPolicy(false, false));
            ArtifactDescriptorResult model = maven.repositorySystem()
                    .readArtifactDescriptor(
                            session, new ArtifactDescriptorRequest(posing, repositories(maven, List.of()), null));
            List<Dependency> wanted = model.getDependencies().stream()
                    .filter(dependency -> !dependency.getScope().equals(JavaScopes.TEST))
                    .toList();
            return fetch(
                    maven,
                    new CollectRequest(
                            wanted, model.getManagedDependencies(), repositories(maven, model.getRepositories())));
        } catch (RepositoryException e) {
            throw failure("the POM's dependencies", e);
        } finally {
            Files.deleteIfExists(pom);
        }
    }

    private static Artifact artifact(String coordinates) {
        try {
            return new DefaultArtifact(coordinates);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    coordinates + " is not a Maven coordinate; write GROUP:ARTIFACT:VERSION.", e);
        }
    }

    private static String project(String elements) {
        String body = listed(listed(elements, "dependency", "dependencies"), "repository", "repositories");
        return "<project><modelVersion>4.0.0</modelVersion><groupId>notebook</groupId>"
                + "<artifactId>notebook</artifactId><version>1</version>" + body + "</project>";
    }

    /** Gathers loose {@code item} elements into one {@code list} element. */
    private static String listed(String xml, String item, String list) {
        if (xml.contains("<" + list + ">")) {
            return xml;
        }
        StringBuilder items = new StringBuilder();
        String rest = Pattern.compile("(?s)<" + item + ">.*?</" + item + ">")
                .matcher(xml.replaceAll("(?s)<!--.*?-->", ""))
                .replaceAll(match -> {
                    items.append(match.group());
                    return "";
                });
        return rest + "<" + list + ">" + items + "</" + list + ">";
    }

    private static Context open() {
        return Runtimes.INSTANCE
                .getRuntime()
                .create(ContextOverrides.create().withUserSettings(true).build());
    }

    private List<RemoteRepository> repositories(Context maven, List<RemoteRepository> declared) {
        List<RemoteRepository> all = new ArrayList<>(repositories.values());
        all.addAll(declared);
        all.addAll(maven.remoteRepositories());
        return maven.repositorySystem().newResolutionRepositories(maven.repositorySystemSession(), all);
    }

    private static List<Path> fetch(Context maven, CollectRequest request) throws RepositoryException {
        var filter = DependencyFilterUtils.classpathFilter(JavaScopes.COMPILE, JavaScopes.RUNTIME);
        return maven
                .repositorySystem()
                .resolveDependencies(maven.repositorySystemSession(), new DependencyRequest(request, filter))
                .getArtifactResults()
                .stream()
                .map(result -> result.getArtifact().getFile().toPath())
                .filter(file -> file.toString().endsWith(".jar"))
                .toList();
    }

    private static FastmraException failure(String what, RepositoryException fault) {
        Throwable cause = fault;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return new FastmraException(
                "Maven could not fetch " + what + " ("
                        + String.valueOf(cause.getMessage()).strip()
                        + "); check the coordinates and the network, or add a repository with %mavenRepo.",
                fault);
    }

    private record OnePom(Artifact artifact, File file, WorkspaceRepository repository) implements WorkspaceReader {
        @Override
        public WorkspaceRepository getRepository() {
            return repository;
        }

        @Override
        public @Nullable File findArtifact(Artifact wanted) {
            return wanted.getVersion().equals(artifact.getVersion()) ? file : null;
        }

        @Override
        public List<String> findVersions(Artifact wanted) {
            return List.of();
        }
    }
}

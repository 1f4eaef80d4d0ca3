// What a released cell has besides the library's types. A release may add to this file, but takes nothing from it.

// One type of each package that is imported.
Class<?>[] types = {
    File.class, BigDecimal.class, Path.class, Duration.class, List.class, Callable.class, Function.class,
    Pattern.class, Stream.class, Table.class
};

// Returns what a magic with no argument answers, but for its own name. With none, it fetches and loads nothing.
String answer(String magic) {
    try {
        eval(magic);
        return "done";
    } catch (RuntimeException e) {
        return String.valueOf(e.getMessage()).replaceFirst(Pattern.quote(magic), "");
    }
}

var unknown = answer("%noSuchMagic");
var missing = Stream.of(
                "%addMavenDependencies", "%addMavenDependency", "%addMavenRepo", "%classpath", "%jars", "%load",
                "%loadFromPOM", "%maven", "%mavenRepo", "%time", "%vars", "%%loadFromPOM", "%%time", "/exit", "/open")
        .filter(magic -> answer(magic).equals(unknown))
        .toList();

// One function of each class that is imported statically.
double[] levels = logSpace(1, 100, 3);
printf("Missing magics: %s%n", missing);

package org.fastmra.compat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.volume.Phantom;

/** The JSON keys that commands print, with their types, and the files that they write. */
final class Reports {
    /** What a new release is recorded with. A recorded one is checked with the lines that it has. */
    static final List<String> MODES = """
            convert phantom map.mrc --size 12
            convert map.mrc map.npy --voxel-size 2
            info map.mrc
            info map.npy
            simulate map.mrc --size 12 --bandlimit 3 --radial 4 --snr 2 -n 200 --out ball.npy --truth signal.npy
            simulate circle --bandlimit 3 --sigma 0.3 -n 200 --seed 2 --out circle.npy --truth wave.npy
            simulate wave.npy --snr 1/2 --count 10 --threads 1 --out few.npy
            info ball.npy
            info circle.npy
            estimate ball.npy --size 12 --out auto.npy
            estimate ball.npy --size 12 --out halves.mrc --voxel-size 2 --halves --method fast-mle --grid 8,4,8 --sweeps 1
            estimate ball.npy --size 12 --out regression.npy --method regression --rotations 100
            estimate ball.npy --size 12 --out em.npy --method em --init auto.npy --iterations 2
            estimate ball.npy --size 12 --out bispectrum.npy --method bispectrum
            estimate circle.npy --out circle-auto.npy --halves
            estimate circle.npy --out circle-fast.npy --method fast-mle --sigma 0.3
            estimate circle.npy --out circle-em.npy --method em --init random --seed 2 --iterations 2
            estimate circle.npy --out circle-bispectrum.npy --method bispectrum
            estimate circle.npy --out circle-single.npy --method single-pass --rotations 100
            estimate particles/particles.star --bandlimit 3 --out average.mrc --halves --poses aligned.star --tilt-range -60,60
            estimate particles/particles.star --bandlimit 3 --out plain.npy --method em --iterations 2
            compare auto.npy signal.npy --size 12
            compare halves.mrc halves.mrc --bandlimit 3 --radial 4 --out scores/
            compare circle-auto.npy wave.npy
            demo --map phantom:D2 --size 12 --bandlimit 3 --radial 4 --snr 2 -n 200 --out demo/
            demo --size 12 --bandlimit 3 --radial 4 --snr 2 -n 200 --method em --iterations 2 --halves --out demo-halves/
            """.lines().toList();

    /** These keys name one of a few choices, which a program may test for. */
    private static final Set<String> CHOICES = Set.of("method", "engine", "group", "unit");

    /** These lists may be empty, which does not show the type of their items. */
    private static final Map<String, String> ITEMS =
            Map.of("warnings", "string", "skipped", "string", "foundFrequencies", "integer");

    private Reports() {}

    /** Runs the lines in order, in an empty folder: each may read what those before it wrote. */
    static Facts survey(List<String> lines, Path folder) throws IOException {
        ParticleSimulator.of(Phantom.create().resize(12))
                .count(40)
                .snr(5)
                .tiltRange(-60, 60)
                .seed(1)
                .write(folder.resolve("particles"));
        Facts facts = new Facts();
        for (String line : lines) {
            List<String> before = Folders.names(folder);
            JsonParser.parseString(Cli.output(folder, line + " --json"))
                    .getAsJsonObject()
                    .asMap()
                    .forEach((key, value) -> describe(facts, line, key, value));
            Folders.names(folder).stream()
                    .filter(name -> !before.contains(name))
                    .forEach(name -> facts.state(line, "writes " + name));
        }
        return facts;
    }

    static void describe(Facts facts, String line, String key, JsonElement value) {
        facts.state(line, key + ": " + type(key, value));
        // A key that was null promised no type, and a whole number will do for any number.
        facts.imply(line, key + ": null");
        facts.imply(line, key + ": " + type(key, value).replace("integer", "number"));
        if (key.equals("halfResolution") && value.isJsonNull()) {
            // Whether the halves of so few observations agree is up to the estimator.
            facts.imply(line, key + ": number");
            facts.imply(line, key + ": integer");
        }
        if (CHOICES.contains(key)) {
            facts.state(line, key + " = " + value);
        }
        if (value.isJsonObject()) {
            value.getAsJsonObject().asMap().forEach((name, part) -> describe(facts, line, key + "." + name, part));
        }
    }

    private static String type(String key, JsonElement value) {
        if (value.isJsonArray()) {
            List<String> items = value.getAsJsonArray().asList().stream()
                    .map(item -> type(key, item))
                    .distinct()
                    .sorted()
                    .toList();
            return "[" + (items.isEmpty() ? ITEMS.getOrDefault(key, "") : String.join(" or ", items)) + "]";
        }
        if (value instanceof JsonPrimitive simple) {
            if (simple.isNumber()) {
                return simple.getAsString().matches("-?\\d+") ? "integer" : "number";
            }
            return simple.isBoolean() ? "boolean" : "string";
        }
        return value.isJsonNull() ? "null" : "object";
    }
}

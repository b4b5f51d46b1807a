package org.bendlight.io.lattice.line;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.bendlight.api.FileFormat;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Constants;

/**
 * A language of lattice files. It is the format by which {@code inspect} summarises such a file, whether or not a solver could take
 * all of it, and a {@link LatticeEntry} reads its files through it.
 */
public abstract class Language implements FileFormat {
    private static final int MOST_LISTED = 20;

    private static final Pattern STATEMENT = Pattern.compile(
            "(?im)^[ \\t:]{0,200}(?:\"[^\"\\n\\r]{1,200}\"|[\\w.$+\\[\\]-]{1,200})[ \\t]*:[ \\t]*[a-z\"=]|^[ \\t]*(?:#include|call[ ,])");

    private final Pattern fileName;

    /** The endings of its files are a regular expression. */
    protected Language(String endings) {
        fileName = Pattern.compile("(?is).*\\.(?:" + endings + ")");
    }

    protected abstract Lattice read(Reading reading);

    /** Does what the language's table cannot say, above all the {@link ElementType#rule} of the element's type. */
    protected abstract void applyRules(Translation element);

    /** How much a text without comments, which has so many definitions, looks like this language and not another: from 0 to 4. */
    protected abstract int likeness(String code, long statements);

    /** Among the languages, the ending of a file's name goes before its content. */
    @Override
    public final int fit(Path file, String start) {
        String code = start.replaceAll("(!|//).*", "");
        long statements = STATEMENT.matcher(code).results().count();
        boolean isNamed = fileName.matcher(file.toString()).matches();
        if (statements == 0) {
            return isNamed && !start.isBlank() ? 5 : 0;
        }
        return isNamed ? 50 : 45 + likeness(code, statements);
    }

    @Override
    public final Map<String, Object> inspect(Path file, Optional<String> wanted) {
        Line line = new Line(this, new LatticeEntry.Settings(file, wanted), RunContext.QUIET);
        double[] angles = line.elements.stream()
                .map(Occurrence::definition)
                .filter(Definition::isBend)
                .mapToDouble(bend -> Math.abs(bend.get("angle")))
                .toArray();
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("line", line.name);
        facts.put("elements", line.elements.size());
        facts.put("length_m", line.length());
        facts.put("bends", angles.length);
        facts.put("abs_angle_rad", Arrays.stream(angles).sum());
        listRefusals(line, facts);
        facts.put("remarks", line.reading.remarks().sentences());
        facts.put("lines", List.copyOf(line.lattice.lines().keySet()));
        return facts;
    }

    private static void listRefusals(Line line, Map<String, Object> facts) {
        Set<String> byAll = new LinkedHashSet<>();
        Set<String> withParticles = new LinkedHashSet<>();
        Set<Definition> translated = Collections.newSetFromMap(new IdentityHashMap<>());
        double revolution = Constants.SPEED_OF_LIGHT / line.length();
        for (int i = 0; i < line.elements.size(); i++) {
            Occurrence element = line.elements.get(i);
            // Only bends and their pole faces depend on their neighbours.
            if (translated.add(element.definition())
                    || element.definition().type().becomes.contains("bend")) {
                Translation.of(line, i, revolution)
                        .refusal()
                        .ifPresent(refusal -> (refusal.needed() == Needed.BY_ALL ? byAll : withParticles)
                                .add(element.name() + " " + refusal.reason()));
            }
        }
        for (String word : line.reading.remarks().consents()) {
            byAll.add(word + " stops a run unless it is ignored; see the remarks");
        }
        facts.put("refused", byAll.stream().limit(MOST_LISTED).toList());
        facts.put(
                "refused_with_particles",
                withParticles.stream().limit(MOST_LISTED).toList());
    }
}

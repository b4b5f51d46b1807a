package org.bendlight.runtime.scan;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.variant.Factor;
import org.bendlight.runtime.variant.Variant;

/**
 * Tells the variants that answer different questions from those that answer one question in different ways.
 *
 * @param resolution the keys that set a resolution in any variant, such as the number of particles. They are no physics
 */
public record VariedPhysics(Set<String> resolution) {
    private static final List<String> SECTIONS =
            List.of("beamline", "chamber", "source", "effects", "dimensions", "duration", "steps");

    /** The values of the physics that a variant sets, by their keys. */
    public Map<String, String> of(Variant variant) {
        Map<String, String> values = new TreeMap<>();
        variant.changes().forEach((path, value) -> collect(path, value, values));
        return values;
    }

    private void collect(String path, CaseNode value, Map<String, String> values) {
        if (value.kind() == CaseNode.Kind.VALUE
                && !resolution.contains(path)
                && SECTIONS.stream().anyMatch(section -> Factor.within(path, section))) {
            values.put(path, value.text());
        }
        value.children().forEach(child -> collect(path + "." + CaseNode.fold(child.name()), child, values));
    }

    /** Whether there are several variants, and no two have the same physics. */
    public boolean differsInEach(List<Variant> variants) {
        return variants.size() > 1 && variants.stream().map(this::of).distinct().count() == variants.size();
    }
}

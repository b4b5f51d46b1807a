package org.bendlight.io.gmsh;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.FileFormat;

/** Summarises a mesh in its own unit, with Gmsh's first coordinate as s and its second as x. */
public final class MshFormat implements FileFormat {
    @Override
    public int fit(Path file, String start) {
        return start.stripLeading().startsWith("$MeshFormat") ? 100 : 0;
    }

    @Override
    public Map<String, Object> inspect(Path file, Optional<String> line) {
        MshReader mesh = new MshReader(file);
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("nodes", mesh.x.size());
        facts.put("triangles", mesh.corners.size() / 3);
        facts.put("least_s", mesh.x.min());
        facts.put("greatest_s", mesh.x.max());
        facts.put("least_x", mesh.y.min());
        facts.put("greatest_x", mesh.y.max());
        return facts;
    }
}

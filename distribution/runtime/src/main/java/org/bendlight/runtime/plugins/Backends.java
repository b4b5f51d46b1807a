package org.bendlight.runtime.plugins;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.Role;
import org.bendlight.api.parallel.Backend;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.MachineShare;
import org.bendlight.runtime.casefile.CaseNode;

/** Builds the backends, which need nothing of a case but their own keys. */
public final class Backends {
    private Backends() {}

    /** The device that a case asks for. */
    public static Optional<Device> open(Catalog catalog, CaseNode root, MachineShare share) {
        return root.child(Role.BACKEND.section())
                .map(node -> Part.named(catalog, Role.BACKEND, node))
                .flatMap(part -> part.call(() -> build(part).open(share)));
    }

    /** The devices by the name of their backend. */
    public static Map<String, List<String>> devices(Catalog catalog) {
        Map<String, List<String>> devices = new LinkedHashMap<>();
        catalog.in(Role.BACKEND)
                .forEach(component -> devices.put(
                        component.name(),
                        build(Part.byDefault(component, Role.BACKEND.section())).devices()));
        return devices;
    }

    private static Backend build(Part part) {
        return (Backend) new ComponentFactory(binder -> {}).build(part);
    }
}

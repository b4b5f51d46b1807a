package org.bendlight.runtime.wiring;

import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.Role;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.Sections;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.Part;
import org.bendlight.runtime.settings.Binder;
import org.bendlight.runtime.settings.Spelling;

/** What a case says at its top: the plain keys, and which solver is to run. */
record CaseOutline(Catalog catalog, CaseNode root, Binder.Bound top, Part solver) {
    static CaseOutline read(Catalog catalog, CaseNode root) {
        List<String> sections = Stream.concat(
                        Role.inCases().stream().map(Role::section), Stream.of(Sections.STUDY, Sections.OPTIMISE))
                .toList();
        Binder.Bound top = Binder.bind(TopSettings.class, root, sections);
        List<String> solvers =
                catalog.in(Role.SOLVER).stream().map(Component::name).toList();
        CaseNode solver = root.child(Role.SOLVER.section())
                .orElseThrow(() -> root.fault("The key 'solver' is missing.", Spelling.remedy("", "solvers", solvers)));
        return new CaseOutline(catalog, root, top, Part.named(catalog, Role.SOLVER, solver));
    }

    /** The same physics under another solver, which picks its own schemes. */
    CaseOutline withSolver(Component other) {
        CaseNode physics =
                root.without(Wiring.PICKED.stream().map(Role::section).toList());
        return new CaseOutline(catalog, physics, top, Part.byDefault(other, Role.SOLVER.section()));
    }

    TopSettings settings() {
        return (TopSettings) top.settings();
    }
}

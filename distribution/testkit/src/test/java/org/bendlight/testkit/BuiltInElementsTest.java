package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Optional;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.IdealMagnet;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.embed.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each built-in element, as a case gives it. */
class BuiltInElementsTest {
    private static Element built(String entry) {
        return Case.parse("""
                solver: tracking
                effects: []
                beamline: [%s]
                chamber: free-space
                source: {type: gaussian, particles: 20, charge: 1 pC, energy: 100 MeV, sigma-z: 1 mm}
                diagnostics: [{type: optics, at: 0 m}]
                """.formatted(entry)).run().beamline().elements().get(0);
    }

    private static ElementContract contract(String entry, boolean symplectic) {
        Element built = built(entry.replace("{type:", "{name: E1, type:"));
        assertEquals("E1", built.name());
        built.substitute()
                .ifPresent(substitute -> assertEquals("E1", substitute.element().name()));
        return contract(built, symplectic);
    }

    private static ElementContract contract(Element built, boolean symplectic) {
        return new ElementContract() {
            @Override
            protected Element element() {
                return built;
            }

            @Override
            protected boolean isSymplectic() {
                return symplectic;
            }
        };
    }

    private static void check(ElementContract contract) {
        contract.splittingChangesNothing();
        contract.eachCallMovesOnlyItsBlockAndRepeats();
        contract.keepsThePoissonBrackets();
        contract.substituteKeepsTheOrbit();
        contract.onlyADriftIsFieldFree();
        contract.messagesCanNameIt();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: drift, length: 2 m}",
                "{type: quadrupole, length: 0.5 m, k1: -6 /m^2}",
                "{type: quadrupole, length: 0.3 m, k1: 3 /m^2, tilt: 0.4 rad, dx: 1 mm, dy: -2 mm, dz: 5 mm}",
                "{type: bend, length: 1 m, angle: -0.9 rad, e1: -0.3 rad, e2: 0.2 rad}",
                "{type: bend, length: 0.8 m, angle: 0.3 rad, e1: 0.1 rad, e2: 0.2 rad, k1: -1 /m^2, k2: 30 /m^3, half-gap: 2 cm, h1: 1 /m, field-error: 0.01}",
                "{type: bend, length: 0.8 m, angle: 0.3 rad, e1: 0.1 rad, exact-faces: false, faces: entry, tilt: 2 rad, dx: 1 mm, dz: 2 mm}",
                "{type: bend, length: 0.8 m, angle: 0.3 rad, e1: 0.1 rad, tilt: -90 deg}",
                "{type: sextupole, length: 0.3 m, k2: 200 /m^3}",
                "{type: multipole, knl: [1e-3, 0.5, 20, 3000, 1e5], ksl: [0, 0.2, -8]}",
                "{type: kicker, length: 0.2 m, hkick: 2 mrad, vkick: -1 mrad}",
                "{type: solenoid, length: 0.6 m, field: 0.8 T}",
                "{type: wiggler, length: 1 m, period: 5 cm, k: 3, tilt: 0.3 rad}",
                "{type: cavity, voltage: 10 MV, frequency: 3 GHz, phase: 40 deg}",
                "{type: cavity, length: 3 m, voltage: 80 MV, frequency: 3 GHz, phase: -25 deg}",
                "{type: cavity, length: 3 m, voltage: 60 MV, frequency: 3 GHz, phase: 160 deg, wave: travelling, reference: fixed}",
                "{type: cavity, length: 1 m, voltage: 30 MV, frequency: 1.3 GHz, phase: 10 deg, wave: standing, dx: 1 mm}",
                "{type: matrix, length: 1 m, coordinates: madx, terms: [{index: 12, value: 1}, {index: 56, value: 0.1}, {index: 566, value: -0.15}]}",
                "{type: rotation, angle: 1 rad}",
                "{type: offset, dx: 1 mm, dz: -3 cm, dt: 1 ps}",
                "{type: reference-energy, energy: 130 MeV}",
                "{type: aperture, length: 0.5 m, half-width: 1 m}"
            })
    void symplecticOnesKeepTheContract(String entry) {
        check(contract(entry, true));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: scatter, dp: 1e-3, xp: 1 mrad}",
                "{type: centre}",
                "{type: momentum-filter, limit: 1e-3}",
                "{type: aperture, half-width: 0.5 mm}"
            })
    void othersKeepTheRestOfIt(String entry) {
        check(contract(entry, false));
    }

    @Test
    void mapThatDampsIsCaught() {
        assertThrows(
                AssertionError.class,
                contract("{type: matrix, terms: [{index: 22, value: 0.999}]}", true)::keepsThePoissonBrackets);
    }

    /** It kicks in each slice, and yet calls itself a drift. */
    private record Broken(String name, String label, double length, boolean isFieldFree) implements Element {
        @Override
        public Optional<ElementMap> map() {
            return Optional.of((particles, from, to) -> particles.px()[particles.from()] += 1e-5);
        }

        @Override
        public Optional<Substitute> substitute() {
            return Optional.of(new Substitute(IdealMagnet.bend(length, 1), "", false));
        }
    }

    @Test
    void brokenElementIsCaught() {
        ElementContract contract = contract(new Broken("B1", "an element", 1, true), true);
        assertThrows(AssertionError.class, contract::splittingChangesNothing);
        assertThrows(AssertionError.class, contract::onlyADriftIsFieldFree);
        assertThrows(AssertionError.class, contract::substituteKeepsTheOrbit);
        assertThrows(AssertionError.class, contract::messagesCanNameIt);
    }

    @Test
    void messagesGiveKindAndName() {
        assertEquals(
                "a solenoid", built("{type: solenoid, length: 1 m, ks: 1 /m}").label());
        assertEquals(
                "the tilted bend 'B1'",
                built("{type: bend, name: B1, length: 1 m, angle: 0.1 rad, tilt: 1 rad}")
                        .label());
    }
}

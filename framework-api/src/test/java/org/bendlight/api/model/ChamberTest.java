package org.bendlight.api.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A chamber that gives only its outline and metal answers like the built-in one of that shape. */
class ChamberTest {
    private static final Section RECTANGLE = Section.rounded(0.06, 0.02, 0, 0);

    private record Outlined(Optional<Section> crossSection, Optional<Metal> material) implements Chamber {
        Outlined(Section section) {
            this(Optional.of(section), Optional.empty());
        }
    }

    @Test
    void aCentredRectangleHasFlatWalls() {
        Chamber chamber = new Outlined(RECTANGLE);
        assertTrue(chamber.isRectangular());
        assertEquals(Optional.of(new Chamber.Rectangular(0.06, 0.02)), chamber.flat());
        assertEquals(Optional.of(new Chamber.Rectangular(0.02, 0.06)), chamber.transposed());
    }

    @Test
    void anEllipseIsToldFromARacetrack() {
        assertTrue(new Outlined(Section.rounded(0.06, 0.02, 0.03, 0.01)).isElliptical());
        assertFalse(new Outlined(Section.rounded(0.06, 0.02, 0.01, 0.01)).isElliptical());
    }

    @Test
    void anOffsetOrAMetalCannotBeOverlooked() {
        Chamber offset = new Outlined(RECTANGLE.moved(point -> new Section.Point(point.x() - 0.01, point.y())));
        assertEquals(0.04, offset.reach(-1, 0, 1), 1e-15);
        assertEquals(0.06, offset.transposed().orElseThrow().height(), 1e-15);
        assertTrue(offset.flat().isEmpty());
        Chamber copper = new Outlined(Optional.of(RECTANGLE), Optional.of(new Metal(5.8e7, 0)));
        assertTrue(copper.uniform().isEmpty());
        assertEquals(copper.material(), copper.transposed().orElseThrow().material());
    }
}

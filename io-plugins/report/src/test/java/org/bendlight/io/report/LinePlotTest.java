package org.bendlight.io.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.bendlight.api.result.Figure;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class LinePlotTest {
    private static Document draw(String text, double[] x, double[] y) throws Exception {
        Figure.Axis axis = new Figure.Axis(text, "m", false);
        String svg = LinePlot.svg(
                new Figure("f", text, axis, axis, List.of(new Figure.Curve(text, x, y, new double[x.length]))));
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void labelsStayText() throws Exception {
        String label = "<b>\"x\" & 'y'</b>";
        Document svg = draw(label, new double[] {0, 1}, new double[] {0, 1});
        assertEquals(label, svg.getDocumentElement().getAttribute("aria-label"));
        assertEquals(label, svg.getElementsByTagName("text").item(0).getTextContent());
        assertEquals(0, svg.getElementsByTagName("b").getLength());
    }

    @Test
    void thinningKeepsANarrowResonance() throws Exception {
        double[] y = new double[20_001];
        y[12_345] = 1;
        double[] x = DoubleStream.iterate(0, place -> place + 1).limit(y.length).toArray();
        List<String> points = List.of(draw("Z", x, y)
                .getElementsByTagName("polyline")
                .item(0)
                .getAttributes()
                .getNamedItem("points")
                .getNodeValue()
                .split(" "));
        assertTrue(points.size() < 5000);
        assertEquals(
                2,
                points.stream()
                        .map(point -> point.substring(point.indexOf(',')))
                        .distinct()
                        .count());
    }
}

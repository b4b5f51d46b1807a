package org.bendlight.api.result;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadlineTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2.03247e-5 | NaN | m | 20.32 um
            2.03247e-5 | 3.4e-7 | m | 20.32 +/- 0.34 um
            -2.23601e6 | 1.26e5 | eV | -2.24 +/- 0.13 MeV
            999.96 | NaN | A | 1.000 kA
            5.9043301e3 | 1e-9 | A | 5.9043 +/- 0.0001 kA
            1e-4 | 0.02 | V/pC | 0 +/- 20 mV/pC
            0 | 0 | eV | 0 eV
            1234567 | NaN | '' | 1234567
            1.23456e-15 | NaN | '' | 1.235e-15
            1.23456e7 | 2e5 | 1/m | (1.235 +/- 0.020)e7 1/m
            3e-20 | NaN | m | 3.000e-20 m
            NaN | NaN | m | undefined
            """)
    void hasAPrefixAndTheDigitsThatItsErrorAllows(double value, double error, String unit, String text) {
        assertEquals(text, Headline.text(value, error, unit));
    }

    @Test
    void anEmittanceStaysInMicrometres() {
        assertEquals("0.4000 um", new Headline("final_emittance_x_m", "", 4e-7, Double.NaN, "m").text());
    }
}

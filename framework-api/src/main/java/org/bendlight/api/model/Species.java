package org.bendlight.api.model;

/** The kinds of particle. */
public enum Species {
    ELECTRON(510_998.95069, -1),
    POSITRON(510_998.95069, 1),
    PROTON(938_272_089.43, 1);

    private final double restEnergy;
    private final int sign;

    Species(double restEnergy, int sign) {
        this.restEnergy = restEnergy;
        this.sign = sign;
    }

    /** m·c² in eV. */
    public double restEnergy() {
        return restEnergy;
    }

    /** The charge in units of the elementary charge. */
    public int sign() {
        return sign;
    }

    /** The momentum in eV/c at a total energy in eV. */
    public double momentum(double energy) {
        return Math.sqrt((energy - restEnergy) * (energy + restEnergy));
    }

    /** v/c at a total energy in eV. */
    public double beta(double energy) {
        return Math.sqrt(Math.max(0, (energy - restEnergy) * (energy + restEnergy))) / energy;
    }
}

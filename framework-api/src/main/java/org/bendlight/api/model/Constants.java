package org.bendlight.api.model;

/** Constants of nature in SI units (CODATA 2022). */
public final class Constants {
    public static final double SPEED_OF_LIGHT = 299_792_458;
    public static final double VACUUM_IMPEDANCE = 376.730313412;

    public static final double ELEMENTARY_CHARGE = 1.602176634e-19;

    /** 1/4πε0. */
    public static final double COULOMB = VACUUM_IMPEDANCE * SPEED_OF_LIGHT / (4 * Math.PI);

    private Constants() {}
}

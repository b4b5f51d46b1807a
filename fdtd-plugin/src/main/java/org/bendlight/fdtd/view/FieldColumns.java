package org.bendlight.fdtd.view;

import java.util.Arrays;
import java.util.Locale;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.model.Constants;
import org.bendlight.api.result.Column;

/** How the fields are named in results. */
public final class FieldColumns {
    private FieldColumns() {}

    /** From values as the grid has them, with Z0·H for H. */
    public static Column column(FieldComponent field, double[] values) {
        String name = field.name().toLowerCase(Locale.ROOT);
        String label = field.name().charAt(0) + name.substring(1);
        return field.isElectric()
                ? new Column(name + "_v_per_m", label, "V/m", values)
                : new Column(
                        name + "_a_per_m",
                        label,
                        "A/m",
                        Arrays.stream(values)
                                .map(value -> value / Constants.VACUUM_IMPEDANCE)
                                .toArray());
    }
}

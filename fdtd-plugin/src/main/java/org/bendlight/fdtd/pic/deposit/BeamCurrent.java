package org.bendlight.fdtd.pic.deposit;

import org.bendlight.api.Archive;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.model.Constants;
import org.bendlight.fdtd.grid.Currents;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.pic.particles.Patch;
import org.bendlight.fdtd.pic.ranks.PatchExchange;

/** The particles' fluxes in the last step and the next, as currents on the grid. */
public final class BeamCurrent implements Currents {
    /** The weight that passes along each edge in one step. */
    public record Fluxes(Patch patch, Columns values) {}

    private final YeeGrid grid;
    private final double step;

    /** Z0·J times the cell's size along the current, for a flux of 1. */
    private final double unit;

    public Fluxes last;
    private Fluxes next;
    private double time;

    public BeamCurrent(YeeGrid grid, double charge, double step, Fluxes first) {
        this.grid = grid;
        this.step = step;
        unit = Constants.VACUUM_IMPEDANCE * Constants.SPEED_OF_LIGHT * charge / (grid.layout.cellVolume() * step);
        last = first;
        next = first;
    }

    /** Does the field's step that starts at a time, with the fluxes of that step. */
    public void during(double start, Fluxes fluxes, Runnable fieldStep) {
        startAt(start);
        next = fluxes;
        fieldStep.run();
        last = fluxes;
    }

    public void startAt(double start) {
        time = start;
    }

    /** Between the middles of the two steps, the current is linear in time. */
    public double shareOfNext(double when) {
        return Math.rint(1024 * (when - time) / step) / 1024 + 0.5;
    }

    /** Z0·J for a flux of 1. */
    public double unit(FieldComponent field) {
        return unit * grid.layout.along(field.axis()).size();
    }

    @Override
    public void add(
            FieldComponent field, int plane, int fromRow, int toRow, double when, double factor, double[] target) {
        double share = shareOfNext(when);
        if (share != 1) {
            add(last, field, plane, fromRow, toRow, factor * (1 - share), target);
        }
        add(next, field, plane, fromRow, toRow, factor * share, target);
    }

    public void add(
            Fluxes fluxes, FieldComponent field, int plane, int fromRow, int toRow, double factor, double[] target) {
        int first = Math.max(fromRow, grid.layout.firstRow(field));
        double[] values = fluxes.values.get(field.axis());
        fluxes.patch.addTo(grid, plane, first, toRow, values, factor * unit(field), grid.wall(field, plane), target);
    }

    public void transfer(Archive archive, PatchExchange exchange) {
        Columns values = last.values();
        if (!archive.isLoading()) {
            values.axes().forEach(axis -> exchange.toAll(last.patch(), values.get(axis)));
        }
        last = new Fluxes(
                last.patch().transfer(archive),
                new Columns(archive.array(values.x()), archive.array(values.y()), archive.array(values.z())));
    }
}

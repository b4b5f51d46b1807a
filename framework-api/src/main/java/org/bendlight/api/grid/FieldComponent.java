package org.bendlight.api.grid;

import org.bendlight.api.model.Space;

/** The six fields of a Yee grid: E on the edges, and Z0·H on the faces. Both are in V/m. */
public enum FieldComponent {
    EX(true, Axis.X),
    EY(true, Axis.Y),
    EZ(true, Axis.Z),
    HX(false, Axis.X),
    HY(false, Axis.Y),
    HZ(false, Axis.Z);

    private final boolean electric;
    private final Axis axis;

    FieldComponent(boolean electric, Axis axis) {
        this.electric = electric;
        this.axis = axis;
    }

    public static FieldComponent electric(Axis axis) {
        return axis == Axis.X ? EX : axis == Axis.Y ? EY : EZ;
    }

    public static FieldComponent magnetic(Axis axis) {
        return axis == Axis.X ? HX : axis == Axis.Y ? HY : HZ;
    }

    public boolean isElectric() {
        return electric;
    }

    public Axis axis() {
        return axis;
    }

    /** Whether it sits half a cell past the nodes along an axis. */
    public boolean isStaggered(Axis along) {
        return electric == (along == axis);
    }

    public boolean existsIn(Space space) {
        return space == Space.THREE_D || electric != (axis == Axis.Y);
    }

    /** The component whose derivative along another axis drives this one. */
    public FieldComponent partner(Axis along) {
        if (along == axis) {
            throw new IllegalArgumentException("A curl has no derivative of a component along itself");
        }
        Axis third = along == axis.next() ? along.next() : axis.next();
        return electric ? magnetic(third) : electric(third);
    }

    /** The sign of that derivative in ∂E/∂τ = ∇ × H or ∂H/∂τ = −∇ × E. */
    public int sign(Axis along) {
        return (along == axis.next()) == electric ? 1 : -1;
    }
}

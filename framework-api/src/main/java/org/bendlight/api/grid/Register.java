package org.bendlight.api.grid;

/**
 * An array on a Yee grid: a field itself, or scratch space that sits where a field does.
 *
 * @param scratch 0 for the field. Registers with the same higher number share their storage. Negative numbers are the grid's own
 */
public record Register(FieldComponent place, int scratch) {
    public static Register of(FieldComponent field) {
        return new Register(field, 0);
    }
}

package dev.kalmia.steady;

/**
 * A pole of a filter, in the z-plane.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record Pole(double real, double imaginary) {
    /** Returns the distance from the origin: the share of an error in this mode that is left after one row. */
    public double modulus() {
        return Math.hypot(real, imaginary);
    }
}

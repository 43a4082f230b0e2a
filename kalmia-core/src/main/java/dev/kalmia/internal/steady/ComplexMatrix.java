package dev.kalmia.internal.steady;

import dev.kalmia.internal.steady.Matrix.Precision;

/** A complex matrix, as its two parts. */
public record ComplexMatrix(Matrix real, Matrix imaginary) {
    static ComplexMatrix of(Matrix real) {
        return new ComplexMatrix(real.in(Precision.PLAIN), Matrix.zeros(real.height(), real.width()));
    }

    ComplexMatrix plus(ComplexMatrix other) {
        return new ComplexMatrix(real.plus(other.real), imaginary.plus(other.imaginary));
    }

    ComplexMatrix minus(ComplexMatrix other) {
        return new ComplexMatrix(real.minus(other.real), imaginary.minus(other.imaginary));
    }

    /** Returns M times this. */
    ComplexMatrix after(Matrix map) {
        Matrix plain = map.in(Precision.PLAIN);
        return new ComplexMatrix(plain.times(real), plain.times(imaginary));
    }

    /** Returns (z I − T)⁻¹ times this. It is formed as (z − 1) I + (I − T), so a slow pole keeps its digits. */
    ComplexMatrix resolved(Matrix transition, double frequency) {
        int n = transition.height();
        Matrix identity = Matrix.identity(n);
        Matrix along =
                identity.minus(transition).plus(-versine(frequency), identity).in(Precision.PLAIN);
        Matrix zero = Matrix.zeros(n, n);
        Matrix system = along.beside(zero.plus(-sine(frequency), identity))
                .above(zero.plus(sine(frequency), identity).beside(along));
        Matrix parts = Elimination.solve(system, real.above(imaginary));
        int[] columns = Matrix.range(0, real.width());
        return new ComplexMatrix(
                parts.select(Matrix.range(0, n), columns), parts.select(Matrix.range(n, 2 * n), columns));
    }

    private static double versine(double frequency) {
        return 2 * Math.pow(Math.sin(Math.PI * frequency), 2);
    }

    /** Returns sin 2πf, exactly zero at half a cycle, where a real filter's response is real. */
    public static double sine(double frequency) {
        return Math.IEEEremainder(frequency, 0.5) == 0 ? 0 : Math.sin(2 * Math.PI * frequency);
    }
}

package dev.kalmia.internal.codegen;

import dev.kalmia.internal.codegen.Program.Op;
import org.objectweb.asm.MethodVisitor;

/** The bytecode for one kind of value: a double, or a vector of them. */
interface Arithmetic {
    /** Returns how many lanes one value covers. */
    int width();

    int loadOpcode();

    int storeOpcode();

    /** Comes before the code that pushes an array and an index for {@link #load}, or a double for {@link #widen}. */
    void begin(MethodVisitor code);

    void load(MethodVisitor code);

    /** Turns the double on the stack into a value. */
    void widen(MethodVisitor code);

    /** Tells whether {@link #store} wants the value pushed before the array and the index. */
    boolean storesValueFirst();

    void store(MethodVisitor code);

    /** Turns the three values on the stack into a b + c, in one rounding. */
    void multiplyAdd(MethodVisitor code);

    /** Applies an operation to the one or two values on the stack. */
    void apply(MethodVisitor code, Op op);
}

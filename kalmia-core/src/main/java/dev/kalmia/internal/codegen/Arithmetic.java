package dev.kalmia.internal.codegen;

import dev.kalmia.internal.codegen.Program.Op;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The bytecode of the operations on doubles. */
final class Arithmetic {
    private Arithmetic() {}

    /** Applies an operation to the values on the stack. Takes the class that has the methods for NaN. */
    static void apply(MethodVisitor code, Op op, Class<?> gaps) {
        switch (op) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case MULTIPLY_ADD -> call(code, Math.class, "fma", "(DDD)D");
            case ABS -> call(code, Math.class, "abs", "(D)D");
            case PRESENCE -> call(code, gaps, "presence", "(D)D");
            case OR_ZERO -> call(code, gaps, "orZero", "(D)D");
            default -> throw new IllegalArgumentException(op + " is not arithmetic");
        }
    }

    static void call(MethodVisitor code, Class<?> owner, String name, String descriptor) {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, owner.getName().replace('.', '/'), name, descriptor, false);
    }
}

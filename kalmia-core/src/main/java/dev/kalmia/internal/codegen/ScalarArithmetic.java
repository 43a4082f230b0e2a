package dev.kalmia.internal.codegen;

import dev.kalmia.internal.codegen.Program.Op;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Plain doubles. */
final class ScalarArithmetic implements Arithmetic {
    private static final String ROUTINE = "dev/kalmia/internal/codegen/Routine";

    @Override
    public int width() {
        return 1;
    }

    @Override
    public int loadOpcode() {
        return Opcodes.DLOAD;
    }

    @Override
    public int storeOpcode() {
        return Opcodes.DSTORE;
    }

    @Override
    public void begin(MethodVisitor code) {}

    @Override
    public void load(MethodVisitor code) {
        code.visitInsn(Opcodes.DALOAD);
    }

    @Override
    public void widen(MethodVisitor code) {}

    @Override
    public boolean storesValueFirst() {
        return false;
    }

    @Override
    public void store(MethodVisitor code) {
        code.visitInsn(Opcodes.DASTORE);
    }

    @Override
    public void multiplyAdd(MethodVisitor code) {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Math", "fma", "(DDD)D", false);
    }

    @Override
    public void apply(MethodVisitor code, Op op) {
        switch (op) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case ABS -> code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Math", "abs", "(D)D", false);
            case PRESENCE -> code.visitMethodInsn(Opcodes.INVOKESTATIC, ROUTINE, "presence", "(D)D", false);
            case OR_ZERO -> code.visitMethodInsn(Opcodes.INVOKESTATIC, ROUTINE, "orZero", "(D)D", false);
            default -> throw new IllegalArgumentException(op + " is not arithmetic");
        }
    }
}

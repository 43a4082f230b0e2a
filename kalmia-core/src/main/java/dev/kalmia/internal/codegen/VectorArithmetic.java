package dev.kalmia.internal.codegen;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.kalmia.internal.codegen.Program.Op;
import org.objectweb.asm.MethodVisitor;

/** The Vector API's widest vectors of doubles. Only generated code names that API, so nothing else needs its module. */
final class VectorArithmetic implements Arithmetic {
    private static final String OWNER = "jdk/incubator/vector/DoubleVector";
    private static final String DOUBLES = "L" + OWNER + ";";
    private static final String VECTOR = "Ljdk/incubator/vector/Vector;";
    private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";
    private static final String MASK = "Ljdk/incubator/vector/VectorMask;";

    @Override
    public int width() {
        return VectorGate.width();
    }

    @Override
    public int loadOpcode() {
        return ALOAD;
    }

    @Override
    public int storeOpcode() {
        return ASTORE;
    }

    @Override
    public void begin(MethodVisitor code) {
        code.visitFieldInsn(GETSTATIC, OWNER, "SPECIES_PREFERRED", SPECIES);
    }

    @Override
    public void load(MethodVisitor code) {
        code.visitMethodInsn(INVOKESTATIC, OWNER, "fromArray", "(" + SPECIES + "[DI)" + DOUBLES, false);
    }

    @Override
    public void widen(MethodVisitor code) {
        code.visitMethodInsn(INVOKESTATIC, OWNER, "broadcast", "(" + SPECIES + "D)" + DOUBLES, false);
    }

    @Override
    public boolean storesValueFirst() {
        return true;
    }

    @Override
    public void store(MethodVisitor code) {
        call(code, "intoArray", "([DI)V");
    }

    @Override
    public void multiplyAdd(MethodVisitor code) {
        call(code, "fma", "(" + VECTOR + VECTOR + ")" + DOUBLES);
    }

    @Override
    public void apply(MethodVisitor code, Op op) {
        switch (op) {
            case ADD -> call(code, "add", "(" + VECTOR + ")" + DOUBLES);
            case SUBTRACT -> call(code, "sub", "(" + VECTOR + ")" + DOUBLES);
            case MULTIPLY -> call(code, "mul", "(" + VECTOR + ")" + DOUBLES);
            case DIVIDE -> call(code, "div", "(" + VECTOR + ")" + DOUBLES);
            case NEGATE -> call(code, "neg", "()" + DOUBLES);
            case ABS -> call(code, "abs", "()" + DOUBLES);
            case PRESENCE, OR_ZERO -> select(code, op);
            default -> throw new IllegalArgumentException(op + " is not arithmetic");
        }
    }

    /** zero.blend(v or one, v.eq(v)). */
    private void select(MethodVisitor code, Op op) {
        constant(code, DCONST_0);
        code.visitInsn(SWAP);
        code.visitInsn(DUP);
        code.visitInsn(DUP);
        call(code, "eq", "(" + VECTOR + ")" + MASK);
        if (op == Op.PRESENCE) {
            code.visitInsn(SWAP);
            code.visitInsn(POP);
            constant(code, DCONST_1);
            code.visitInsn(SWAP);
        }
        call(code, "blend", "(" + VECTOR + MASK + ")" + DOUBLES);
    }

    private void constant(MethodVisitor code, int opcode) {
        begin(code);
        code.visitInsn(opcode);
        widen(code);
    }

    private static void call(MethodVisitor code, String name, String descriptor) {
        code.visitMethodInsn(INVOKEVIRTUAL, OWNER, name, descriptor, false);
    }
}

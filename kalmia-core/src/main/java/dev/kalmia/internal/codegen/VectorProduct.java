package dev.kalmia.internal.codegen;

import static dev.kalmia.internal.codegen.HiddenClass.push;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;

import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Writes {@link Product#block} for four rows by two vectors, whose eight sums stay in registers. */
final class VectorProduct {
    // The variables: the parameters in their order, then the vectors.
    private static final int A = 1;
    private static final int A_AT = 2;
    private static final int A_ROW = 3;
    private static final int A_STEP = 4;
    private static final int B = 5;
    private static final int B_AT = 6;
    private static final int B_ROW = 7;
    private static final int C = 8;
    private static final int C_AT = 9;
    private static final int C_ROW = 10;
    private static final int DEPTH = 11;
    private static final int WEIGHT = 12;
    private static final int B_VECTORS = 13;
    private static final int SUMS = 15;

    private final VectorArithmetic vectors = new VectorArithmetic();
    private final HiddenClass result = new HiddenClass(Product.class, ClassWriter.COMPUTE_FRAMES);
    private final MethodVisitor code = result.method(ACC_PUBLIC, "block", "([DIII[DII[DIII)V");

    private VectorProduct() {}

    static Product compile() {
        return new VectorProduct().build();
    }

    private Product build() {
        for (int sum = 0; sum < 2 * Product.ROWS; sum++) {
            vectors.begin(code);
            address(C, C_AT, C_ROW, sum / 2, sum % 2);
            vectors.load(code);
            code.visitVarInsn(ASTORE, SUMS + sum);
        }
        Label again = new Label();
        Label done = new Label();
        code.visitLabel(again);
        code.visitVarInsn(ILOAD, DEPTH);
        code.visitJumpInsn(IFLE, done);
        addOuterProduct();
        advance(A_AT, A_STEP);
        advance(B_AT, B_ROW);
        code.visitIincInsn(DEPTH, -1);
        code.visitJumpInsn(GOTO, again);
        code.visitLabel(done);
        for (int sum = 0; sum < 2 * Product.ROWS; sum++) {
            code.visitVarInsn(ALOAD, SUMS + sum);
            address(C, C_AT, C_ROW, sum / 2, sum % 2);
            vectors.store(code);
        }
        code.visitInsn(RETURN);
        HiddenClass.end(code);
        return (Product) result.instantiate();
    }

    private void addOuterProduct() {
        for (int half = 0; half < 2; half++) {
            vectors.begin(code);
            address(B, B_AT, B_ROW, 0, half);
            vectors.load(code);
            code.visitVarInsn(ASTORE, B_VECTORS + half);
        }
        for (int row = 0; row < Product.ROWS; row++) {
            vectors.begin(code);
            address(A, A_AT, A_ROW, row, 0);
            code.visitInsn(DALOAD);
            vectors.widen(code);
            code.visitVarInsn(ASTORE, WEIGHT);
            for (int half = 0; half < 2; half++) {
                code.visitVarInsn(ALOAD, WEIGHT);
                code.visitVarInsn(ALOAD, B_VECTORS + half);
                code.visitVarInsn(ALOAD, SUMS + 2 * row + half);
                vectors.multiplyAdd(code);
                code.visitVarInsn(ASTORE, SUMS + 2 * row + half);
            }
        }
    }

    private void address(int array, int at, int stride, int row, int half) {
        code.visitVarInsn(ALOAD, array);
        code.visitVarInsn(ILOAD, at);
        code.visitVarInsn(ILOAD, stride);
        push(code, row);
        code.visitInsn(IMUL);
        code.visitInsn(IADD);
        push(code, half * vectors.width());
        code.visitInsn(IADD);
    }

    private void advance(int variable, int step) {
        code.visitVarInsn(ILOAD, variable);
        code.visitVarInsn(ILOAD, step);
        code.visitInsn(IADD);
        code.visitVarInsn(ISTORE, variable);
    }
}

package dev.kalmia.internal.codegen;

import static dev.kalmia.internal.codegen.HiddenClass.push;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;

import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** A compiled {@link LoopBody}. Every column has the same index, which is what HotSpot needs to vectorise it. */
abstract class Loop {
    // The arguments of run, as variables.
    private static final int COLUMNS = 1;
    private static final int WEIGHTS = 2;
    private static final int PLACES = 3;
    private static final int LANES = 4;
    private static final int LANE = 5;

    Loop() {}

    /** Takes, for each value of the body that is read or stored, its place among the columns or the weights. */
    abstract void run(double[][] columns, double[] weights, int[] places, int lanes);

    static Loop compile(LoopBody body) {
        HiddenClass result = new HiddenClass(Loop.class, ClassWriter.COMPUTE_FRAMES);
        MethodVisitor code = result.method(0, "run", "([[D[D[II)V");
        for (int value = 0; value < body.size(); value++) {
            if (!body.isResult(value) || body.isStored(value)) {
                boolean weight = body.isWeight(value);
                code.visitVarInsn(ALOAD, weight ? WEIGHTS : COLUMNS);
                code.visitVarInsn(ALOAD, PLACES);
                push(code, value);
                code.visitInsn(IALOAD);
                code.visitInsn(weight ? DALOAD : AALOAD);
                code.visitVarInsn(weight ? DSTORE : ASTORE, weight ? number(value) : column(body, value));
            }
        }
        // With the range of the index known, all columns share one address calculation.
        code.visitVarInsn(ILOAD, LANES);
        push(code, LaneRoutine.MOST_LANES);
        Arithmetic.call(code, Math.class, "min", "(II)I");
        code.visitVarInsn(ISTORE, LANES);
        Label again = new Label();
        Label done = new Label();
        code.visitInsn(ICONST_0);
        code.visitVarInsn(ISTORE, LANE);
        code.visitLabel(again);
        code.visitVarInsn(ILOAD, LANE);
        code.visitVarInsn(ILOAD, LANES);
        code.visitJumpInsn(IF_ICMPGE, done);
        writeLane(code, body);
        code.visitIincInsn(LANE, 1);
        code.visitJumpInsn(GOTO, again);
        code.visitLabel(done);
        code.visitInsn(RETURN);
        HiddenClass.end(code);
        return (Loop) result.instantiate();
    }

    /** The stores come last, since HotSpot must assume that they change every column. */
    private static void writeLane(MethodVisitor code, LoopBody body) {
        for (int value = 0; value < body.size(); value++) {
            if (body.isColumn(value)) {
                address(code, body, value);
                code.visitInsn(DALOAD);
                code.visitVarInsn(DSTORE, number(value));
            } else if (body.isResult(value)) {
                for (int position = 0; position < 3 && body.argument(value, position) >= 0; position++) {
                    code.visitVarInsn(DLOAD, number(body.argument(value, position)));
                }
                Arithmetic.apply(code, body.op(value), Loop.class);
                code.visitVarInsn(DSTORE, number(value));
            }
        }
        for (int value = 0; value < body.size(); value++) {
            if (body.isStored(value)) {
                address(code, body, value);
                code.visitVarInsn(DLOAD, number(value));
                code.visitInsn(DASTORE);
            }
        }
    }

    private static void address(MethodVisitor code, LoopBody body, int value) {
        code.visitVarInsn(ALOAD, column(body, value));
        code.visitVarInsn(ILOAD, LANE);
    }

    /** HotSpot takes any variable past the 63rd to change in the loop, and would then check its array in every lane. */
    private static int column(LoopBody body, int value) {
        int variable = LANE + 1;
        for (int earlier = 0; earlier < value; earlier++) {
            variable += body.isColumn(earlier) || body.isStored(earlier) ? 1 : 0;
        }
        return variable;
    }

    private static int number(int value) {
        return LANE + 1 + LoopBody.BUDGET / LoopBody.ACCESS + 2 * value;
    }

    // Generated code calls these. They use the bits, since the gaps of many series are too irregular to predict.

    static double presence(double value) {
        return Double.longBitsToDouble(mask(value) & 0x3FF0000000000000L);
    }

    static double orZero(double value) {
        return Double.longBitsToDouble(mask(value) & Double.doubleToRawLongBits(value));
    }

    private static long mask(double value) {
        return ((Double.doubleToRawLongBits(value) & Long.MAX_VALUE) - 0x7FF0000000000001L) >> 63;
    }
}

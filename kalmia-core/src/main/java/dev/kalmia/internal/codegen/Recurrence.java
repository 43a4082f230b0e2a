package dev.kalmia.internal.codegen;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IRETURN;

import dev.kalmia.internal.codegen.Program.Op;
import java.util.Arrays;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * A short program compiled with its loop over rows, so that its state stays in registers. It loads the state from array
 * 0, stores the next to array 1 and nowhere else, and finds the row in array 4.
 */
public abstract class Recurrence {
    private static final int ROWS = 4;

    // The arguments after the arrays, as variables.
    private static final int AT = Routine.ARRAYS + 1;
    private static final int END = AT + 1;

    Recurrence() {}

    /** Takes the rows between two places in a4, until one fails a requirement. Returns the place that a1 is the state before. */
    public abstract int run(
            double[] a0, double[] a1, double[] a2, double[] a3, double[] a4, double[] a5, int at, int end);

    /** Takes the length of a row. Throws {@link UnsupportedOperationException} where new classes are forbidden. */
    public static Recurrence compile(Program program, int stride) {
        int[] state = program.nodes.stream()
                .filter(node -> node.op == Op.STORE)
                .mapToInt(node -> node.index)
                .sorted()
                .toArray();
        Writer writer = new Writer(new Schedule(program, Integer.MAX_VALUE, Emitter.WHOLE_NODES), state);
        HiddenClass result = new HiddenClass(Recurrence.class, ClassWriter.COMPUTE_FRAMES);
        writer.writeLoop(result.method(ACC_PUBLIC, "run", "([D[D[D[D[D[DII)I"), stride);
        return (Recurrence) result.instantiate();
    }

    /** Each place in the state has two variables: its value, and its next value, which counts once the row has held. */
    private static final class Writer extends Statements {
        private final int[] state;

        Writer(Schedule schedule, int[] state) {
            super(schedule);
            this.state = state;
        }

        void writeLoop(MethodVisitor code, int stride) {
            Label again = new Label();
            Label done = new Label();
            for (int place : state) {
                super.load(code, 0, place);
                code.visitVarInsn(DSTORE, variable(place));
            }
            code.visitLabel(again);
            code.visitVarInsn(ILOAD, AT);
            code.visitVarInsn(ILOAD, END);
            code.visitJumpInsn(IF_ICMPGE, done);
            write(code, 0, END + 1 + 4 * state.length, done);
            for (int place : state) {
                code.visitVarInsn(DLOAD, variable(place) + 2);
                code.visitVarInsn(DSTORE, variable(place));
            }
            code.visitIincInsn(AT, stride);
            code.visitJumpInsn(GOTO, again);
            code.visitLabel(done);
            for (int place : state) {
                address(code, 1, place);
                code.visitVarInsn(DLOAD, variable(place));
                code.visitInsn(DASTORE);
            }
            code.visitVarInsn(ILOAD, AT);
            code.visitInsn(IRETURN);
            HiddenClass.end(code);
        }

        private int variable(int place) {
            return END + 1 + 4 * Arrays.binarySearch(state, place);
        }

        @Override
        void load(MethodVisitor code, int array, int place) {
            if (array == 0) {
                code.visitVarInsn(DLOAD, variable(place));
                return;
            }
            address(code, array, place);
            if (array == ROWS) {
                code.visitVarInsn(ILOAD, AT);
                code.visitInsn(IADD);
            }
            code.visitInsn(DALOAD);
        }

        @Override
        void store(MethodVisitor code, int array, int place, int number, int method) {
            value(code, number, method);
            code.visitVarInsn(DSTORE, variable(place) + 2);
        }
    }
}

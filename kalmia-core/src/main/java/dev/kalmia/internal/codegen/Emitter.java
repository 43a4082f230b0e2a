package dev.kalmia.internal.codegen;

import static dev.kalmia.internal.codegen.HiddenClass.push;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.F_FULL;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.POP2;

import dev.kalmia.internal.codegen.Program.Node;
import dev.kalmia.internal.codegen.Program.Op;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Turns a program into a hidden class. Each method throws {@link UnsupportedOperationException} where that is forbidden. */
public final class Emitter {
    /** HotSpot leaves a method of this many bytes to the interpreter. */
    private static final int HUGE_METHOD = 8000;

    /** The most nodes in a program that is one method, and in each method of a longer one. */
    static final int WHOLE_NODES = 1500;

    private static final int METHOD_NODES = 1000;

    private static final String SIGNATURE = "([D[D[D[D[D[D[D)Z";
    private static final int SCRATCH = Statements.SCRATCH;
    private static final int FIRST_VARIABLE = SCRATCH + 2;

    private final Schedule schedule;
    private final HiddenClass result = new HiddenClass(Routine.class, ClassWriter.COMPUTE_MAXS);

    private int longestMethod;

    private Emitter(Schedule schedule) {
        this.schedule = schedule;
    }

    public static Routine compile(Program program) {
        return compile(program, WHOLE_NODES, METHOD_NODES);
    }

    private static Routine compile(Program program, int whole, int part) {
        Emitter emitter = new Emitter(new Schedule(program, whole, part));
        emitter.write();
        if (emitter.longestMethod >= HUGE_METHOD) {
            return compile(program, part * 3 / 4, part * 3 / 4);
        }
        Routine routine = (Routine) emitter.result.instantiate();
        routine.scratchSize = emitter.schedule.spillCount;
        return routine;
    }

    private void write() {
        int count = schedule.methods.size();
        if (count == 1) {
            writeMethod(result.method(ACC_PUBLIC, "run", SIGNATURE), 0);
        } else {
            MethodVisitor run = result.method(ACC_PUBLIC, "run", SIGNATURE);
            Label failed = new Label();
            for (int method = 0; method < count; method++) {
                String name = "part".concat(Integer.toString(method));
                writeMethod(result.method(ACC_PRIVATE, name, SIGNATURE), method);
                for (int variable = 0; variable < FIRST_VARIABLE; variable++) {
                    run.visitVarInsn(ALOAD, variable);
                }
                run.visitMethodInsn(INVOKEVIRTUAL, HiddenClass.NAME, name, SIGNATURE, false);
                run.visitJumpInsn(IFEQ, failed);
            }
            finish(run, failed);
        }
    }

    private static void finish(MethodVisitor code, Label failed) {
        code.visitInsn(ICONST_1);
        code.visitInsn(IRETURN);
        code.visitLabel(failed);
        code.visitFrame(F_FULL, 0, null, 0, null);
        code.visitInsn(ICONST_0);
        code.visitInsn(IRETURN);
        HiddenClass.end(code);
    }

    private void writeMethod(MethodVisitor code, int method) {
        Label failed = new Label();
        checkBounds(code, method);
        new Statements(schedule).write(code, method, FIRST_VARIABLE, failed);
        finish(code, failed);
        longestMethod = Math.max(longestMethod, failed.getOffset() + 2);
    }

    /** Touching both ends of each array first lets the JIT drop the checks on everything between. */
    private void checkBounds(MethodVisitor code, int method) {
        int[] ends = new int[SCRATCH + 1];
        for (int statement : schedule.methods.get(method)) {
            findEnds(statement, true, ends);
        }
        for (int array = 0; array < ends.length; array++) {
            int last = ends[array] - 1;
            for (int side = 0; last > 1 && side < 2; side++) {
                code.visitVarInsn(ALOAD, array + 1);
                push(code, side * last);
                code.visitInsn(DALOAD);
                code.visitInsn(POP2);
            }
        }
    }

    private void findEnds(int number, boolean isStatement, int[] ends) {
        if (number < 0) {
            return;
        }
        ends[SCRATCH] = Math.max(ends[SCRATCH], schedule.spill[number] + 1);
        Node node = schedule.nodes.get(number);
        if (isStatement || schedule.home[number] < 0) {
            if (node.op == Op.LOAD || node.op == Op.STORE) {
                ends[node.array] = Math.max(ends[node.array], node.index + 1);
            }
            findEnds(node.left, false, ends);
            findEnds(node.right, false, ends);
        }
    }
}

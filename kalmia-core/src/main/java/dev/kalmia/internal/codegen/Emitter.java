package dev.kalmia.internal.codegen;

import static dev.kalmia.internal.codegen.HiddenClass.push;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.F_FULL;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INTEGER;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP2;

import dev.kalmia.internal.codegen.Program.Node;
import dev.kalmia.internal.codegen.Program.Op;
import dev.kalmia.internal.formula.Elementary;
import java.util.Arrays;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Turns a program into a hidden class. Each method throws {@link UnsupportedOperationException} where that is forbidden. */
public final class Emitter {
    /** The number of lanes that a tiled routine works through. Place p of lane l is at p × LANES + l. */
    public static final int LANES = 64;

    /** HotSpot leaves a method of this many bytes to the interpreter. */
    private static final int HUGE_METHOD = 8000;

    /** The most nodes in a program that is one method, and in each method of a longer one. */
    private static final int WHOLE_NODES = 1500;

    private static final int METHOD_NODES = 1000;

    private static final String SIGNATURE = "([D[D[D[D[D[D[D)Z";
    private static final int SCRATCH = Routine.ARRAYS;
    private static final int LANE_VARIABLE = SCRATCH + 2;

    private final Schedule schedule;
    private final Arithmetic arithmetic;

    /** One bit for each array that has a value for each lane; 0 for a routine that is not tiled. */
    private final int tiledArrays;

    private final HiddenClass result = new HiddenClass(Routine.class, ClassWriter.COMPUTE_MAXS);
    private final int[] variables;
    private int longestMethod;

    private Emitter(Schedule schedule, Arithmetic arithmetic, int tiledArrays) {
        this.schedule = schedule;
        this.arithmetic = arithmetic;
        this.tiledArrays = tiledArrays;
        variables = new int[schedule.nodes.size()];
    }

    public static Routine compile(Program program) {
        return compile(program, WHOLE_NODES, METHOD_NODES, new ScalarArithmetic(), 0);
    }

    /**
     * Compiles a program with no requirements to run once for each of {@link #LANES} lanes, in vectors if the gate is
     * open. The arrays whose bits are set hold a value for each lane, and the others one for all.
     */
    public static Routine compileTiled(Program program, int tiledArrays) {
        Routine plain = compileTiled(program, tiledArrays, false);
        if (!VectorGate.isOpen()) {
            return plain;
        }
        long patience = 2_000_000_000L + 2_000_000L * program.nodes.size();
        return new WarmingVectors(plain, () -> compileTiled(program, tiledArrays, true), patience);
    }

    static Routine compileTiled(Program program, int tiledArrays, boolean inVectors) {
        Arithmetic arithmetic = inVectors ? new VectorArithmetic() : new ScalarArithmetic();
        return compile(program, METHOD_NODES, METHOD_NODES, arithmetic, tiledArrays | 1 << SCRATCH);
    }

    private static Routine compile(Program program, int whole, int part, Arithmetic arithmetic, int tiledArrays) {
        Emitter emitter = new Emitter(new Schedule(program, whole, part), arithmetic, tiledArrays);
        emitter.write();
        if (emitter.longestMethod >= HUGE_METHOD) {
            return compile(program, part * 3 / 4, part * 3 / 4, arithmetic, tiledArrays);
        }
        Routine routine = (Routine) emitter.result.instantiate();
        routine.scratchSize = emitter.schedule.spillCount * (tiledArrays == 0 ? 1 : LANES);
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
                for (int variable = 0; variable < LANE_VARIABLE; variable++) {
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
        Label nextLane = new Label();
        checkBounds(code, method);
        if (tiledArrays != 0) {
            code.visitInsn(ICONST_0);
            code.visitVarInsn(ISTORE, LANE_VARIABLE);
            code.visitLabel(nextLane);
            Object[] locals = new Object[LANE_VARIABLE + 1];
            Arrays.fill(locals, "[D");
            locals[0] = HiddenClass.NAME;
            locals[LANE_VARIABLE] = INTEGER;
            code.visitFrame(F_FULL, locals.length, locals, 0, null);
        }
        int free = LANE_VARIABLE + 1;
        for (int statement : schedule.methods.get(method)) {
            Node node = schedule.nodes.get(statement);
            if (node.op == Op.STORE) {
                store(code, node.array, node.index, node.left, method);
            } else if (node.op == Op.REQUIRE_LESS) {
                value(code, node.left, method);
                value(code, node.right, method);
                code.visitInsn(DCMPG);
                code.visitJumpInsn(IFGE, failed);
            } else {
                compute(code, statement, method);
                variables[statement] = free;
                code.visitVarInsn(arithmetic.storeOpcode(), free);
                free += 2;
                if (schedule.spill[statement] >= 0) {
                    store(code, SCRATCH, schedule.spill[statement], statement, method);
                }
            }
        }
        if (tiledArrays != 0) {
            code.visitIincInsn(LANE_VARIABLE, arithmetic.width());
            code.visitVarInsn(ILOAD, LANE_VARIABLE);
            push(code, LANES);
            code.visitJumpInsn(IF_ICMPLT, nextLane);
        }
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
            int last = ends[array] * (isTiled(array) ? LANES : 1) - 1;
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

    private boolean isTiled(int array) {
        return (tiledArrays >> array & 1) != 0;
    }

    private void value(MethodVisitor code, int number, int method) {
        if (schedule.home[number] == method) {
            code.visitVarInsn(arithmetic.loadOpcode(), variables[number]);
        } else if (schedule.home[number] >= 0) {
            load(code, SCRATCH, schedule.spill[number]);
        } else {
            compute(code, number, method);
        }
    }

    private void compute(MethodVisitor code, int number, int method) {
        Node node = schedule.nodes.get(number);
        int product = schedule.fused[number];
        if (product >= 0) {
            value(code, schedule.nodes.get(product).left, method);
            value(code, schedule.nodes.get(product).right, method);
            value(code, product == node.left ? node.right : node.left, method);
            arithmetic.multiplyAdd(code);
        } else if (node.op == Op.CONSTANT) {
            arithmetic.begin(code);
            code.visitLdcInsn(node.constant);
            arithmetic.widen(code);
        } else if (node.op == Op.LOAD) {
            load(code, node.array, node.index);
        } else if (node.op == Op.LOOK_UP || node.op == Op.LOOK_UP_SLOPE) {
            address(code, node.array, node.index);
            value(code, node.left, method);
            call(code, Elementary.class, node.op == Op.LOOK_UP ? "lookUp" : "lookUpSlope", "([DID)D");
        } else {
            value(code, node.left, method);
            if (node.right >= 0) {
                value(code, node.right, method);
            }
            if (node.function == null) {
                arithmetic.apply(code, node.op);
            } else {
                call(code, node.function.owner, node.function.method, node.right < 0 ? "(D)D" : "(DD)D");
            }
        }
    }

    /** Only programs that are not tiled make calls. */
    private static void call(MethodVisitor code, Class<?> owner, String name, String descriptor) {
        code.visitMethodInsn(INVOKESTATIC, owner.getName().replace('.', '/'), name, descriptor, false);
    }

    private void load(MethodVisitor code, int array, int place) {
        arithmetic.begin(code);
        address(code, array, place);
        if (isTiled(array)) {
            arithmetic.load(code);
        } else {
            code.visitInsn(DALOAD);
            arithmetic.widen(code);
        }
    }

    private void store(MethodVisitor code, int array, int place, int number, int method) {
        if (arithmetic.storesValueFirst()) {
            value(code, number, method);
            address(code, array, place);
        } else {
            address(code, array, place);
            value(code, number, method);
        }
        arithmetic.store(code);
    }

    private void address(MethodVisitor code, int array, int place) {
        code.visitVarInsn(ALOAD, array + 1);
        push(code, isTiled(array) ? place * LANES : place);
        if (isTiled(array)) {
            code.visitVarInsn(ILOAD, LANE_VARIABLE);
            code.visitInsn(IADD);
        }
    }
}

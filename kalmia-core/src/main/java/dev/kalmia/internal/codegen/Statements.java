package dev.kalmia.internal.codegen;

import static dev.kalmia.internal.codegen.HiddenClass.push;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.IFGE;

import dev.kalmia.internal.codegen.Program.Node;
import dev.kalmia.internal.codegen.Program.Op;
import dev.kalmia.internal.formula.Elementary;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Writes the statements of a schedule's methods. Array k is variable k + 1. */
class Statements {
    static final int SCRATCH = Routine.ARRAYS;
    private static final int MOST_NODES_WITH_BRANCHES = 500;

    private final Schedule schedule;
    private final int[] variables;

    /** Whose methods test for NaN. A branch is quicker in a short program, but hampers the JIT's ordering of a long one. */
    private final Class<?> gaps;

    Statements(Schedule schedule) {
        this.schedule = schedule;
        variables = new int[schedule.nodes.size()];
        gaps = variables.length <= MOST_NODES_WITH_BRANCHES ? Routine.class : Loop.class;
    }

    /** Takes the first variable that is free, and where to go if a requirement fails. */
    final void write(MethodVisitor code, int method, int firstVariable, Label failed) {
        int free = firstVariable;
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
                code.visitVarInsn(DSTORE, free);
                free += 2;
                if (schedule.spill[statement] >= 0) {
                    store(code, SCRATCH, schedule.spill[statement], statement, method);
                }
            }
        }
    }

    final void value(MethodVisitor code, int number, int method) {
        if (schedule.home[number] == method) {
            code.visitVarInsn(DLOAD, variables[number]);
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
            Arithmetic.apply(code, Op.MULTIPLY_ADD, gaps);
        } else if (node.op == Op.CONSTANT) {
            code.visitLdcInsn(node.constant);
        } else if (node.op == Op.LOAD) {
            load(code, node.array, node.index);
        } else if (node.op == Op.LOOK_UP || node.op == Op.LOOK_UP_SLOPE) {
            address(code, node.array, node.index);
            value(code, node.left, method);
            Arithmetic.call(code, Elementary.class, node.op == Op.LOOK_UP ? "lookUp" : "lookUpSlope", "([DID)D");
        } else {
            value(code, node.left, method);
            if (node.right >= 0) {
                value(code, node.right, method);
            }
            if (node.function == null) {
                Arithmetic.apply(code, node.op, gaps);
            } else {
                Arithmetic.call(code, node.function.owner, node.function.method, node.right < 0 ? "(D)D" : "(DD)D");
            }
        }
    }

    void load(MethodVisitor code, int array, int place) {
        address(code, array, place);
        code.visitInsn(DALOAD);
    }

    void store(MethodVisitor code, int array, int place, int number, int method) {
        address(code, array, place);
        value(code, number, method);
        code.visitInsn(DASTORE);
    }

    static void address(MethodVisitor code, int array, int place) {
        code.visitVarInsn(ALOAD, array + 1);
        push(code, place);
    }
}

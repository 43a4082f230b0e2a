package dev.kalmia.internal.codegen;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/** Copies fixed places of one array to a stretch of another. For a few, entering a loop would cost more than the copying. */
public abstract class Gather {
    private static final int MOST_UNROLLED = 40;

    Gather() {}

    /** Takes the places as counted from one start, and puts their values side by side from another. */
    public abstract void copy(double[] from, int fromStart, double[] to, int toStart);

    /** Throws {@link UnsupportedOperationException} where new classes are forbidden. */
    public static Gather of(int[] places) {
        if (places.length <= MOST_UNROLLED) {
            return unrolled(places);
        }
        return new Gather() {
            @Override
            public void copy(double[] from, int fromStart, double[] to, int toStart) {
                for (int k = 0; k < places.length; k++) {
                    to[toStart + k] = from[fromStart + places[k]];
                }
            }
        };
    }

    /** Does as {@link #of} for the first so many places. */
    public static Gather ofFirst(int count) {
        if (count <= MOST_UNROLLED / 2) {
            return unrolled(IntStream.range(0, count).toArray());
        }
        return new Gather() {
            @Override
            public void copy(double[] from, int fromStart, double[] to, int toStart) {
                System.arraycopy(from, fromStart, to, toStart, count);
            }
        };
    }

    private static Gather unrolled(int[] places) {
        HiddenClass result = new HiddenClass(Gather.class, ClassWriter.COMPUTE_MAXS);
        MethodVisitor code = result.method(ACC_PUBLIC, "copy", "([DI[DI)V");
        for (int k = 0; k < places.length; k++) {
            address(code, 3, k);
            address(code, 1, places[k]);
            code.visitInsn(DALOAD);
            code.visitInsn(DASTORE);
        }
        code.visitInsn(RETURN);
        HiddenClass.end(code);
        return (Gather) result.instantiate();
    }

    /** An array's start is the variable after it. */
    private static void address(MethodVisitor code, int array, int place) {
        code.visitVarInsn(ALOAD, array);
        code.visitVarInsn(ILOAD, array + 1);
        HiddenClass.push(code, place);
        code.visitInsn(IADD);
    }
}

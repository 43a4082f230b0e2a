package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.codegen.Emitter;
import dev.kalmia.internal.codegen.Interpreter;
import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.codegen.Routine;
import dev.kalmia.internal.formula.Part;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The compiled code of all models of one shape, written when it is first needed. Parameters and the entries of matrices
 * are read from an array, so a fit compiles once. Thread-safe.
 */
final class CompiledModel {
    private static final int CAPACITY = 64;
    private static final Map<String, CompiledModel> RECENT = new LinkedHashMap<>(2 * CAPACITY, 0.75f, true);

    private static volatile boolean forbidsClasses;

    private final Map<String, Routine> parts = new HashMap<>();
    private final Map<Integer, Routine> rows = new HashMap<>();

    private CompiledModel() {}

    static synchronized CompiledModel of(String shape) {
        CompiledModel found = RECENT.get(shape);
        if (found == null) {
            found = new CompiledModel();
            RECENT.put(shape, found);
            if (RECENT.size() > CAPACITY) {
                RECENT.remove(RECENT.keySet().iterator().next());
            }
        }
        return found;
    }

    /** Returns the code for the arrays: point, values, constants, columns, and slopes in rows of a width. */
    synchronized Routine part(NonlinearModel model, Part part, int width) {
        String key = part.key.concat(Integer.toString(width));
        Routine routine = parts.get(key);
        if (routine == null) {
            routine = compile(write(model, part, width));
            parts.put(key, routine);
        }
        return routine;
    }

    private static Program write(NonlinearModel model, Part part, int width) {
        Program p = new Program();
        int[] point = loads(p, 0, 0, model.n + model.k);
        int[] columns = loads(p, 3, 0, model.inputCount + 1);
        Differentiation at = new Differentiation(p, model.equations.terms, part.roots, point, columns, width);
        for (int i = 0; i < part.roots.length; i++) {
            store(p, 1, i, at.value(part.roots[i]));
            for (int v = 0; v < width; v++) {
                store(p, 4, i * width + v, at.slopes(part.roots[i])[v]);
            }
        }
        return p;
    }

    /** The caller's arrays keep their zeros from call to call. */
    private static void store(Program p, int array, int index, int value) {
        if (value != Program.ZERO) {
            p.store(array, index, value);
        }
    }

    static int[] loads(Program p, int array, int start, int count) {
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = p.load(array, start + i);
        }
        return values;
    }

    /** Returns the code for one {@link RowProgram#variant} of a whole row. */
    synchronized Routine row(NonlinearModel model, int variant) {
        Routine routine = rows.get(variant);
        if (routine == null) {
            routine = compile(RowProgram.write(model, variant));
            rows.put(variant, routine);
        }
        return routine;
    }

    /** Where the runtime forbids new classes, the same program is walked, to the same bits. */
    private static Routine compile(Program program) {
        try {
            return Emitter.compile(program);
        } catch (UnsupportedOperationException forbidden) {
            forbidsClasses = true;
            return new Interpreter(program);
        }
    }

    /** Tells whether the runtime has refused a class. */
    static boolean isForbidden() {
        return forbidsClasses;
    }
}

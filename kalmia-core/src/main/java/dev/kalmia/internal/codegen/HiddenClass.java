package dev.kalmia.internal.codegen;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/** A class that is being written. Once defined it is hidden, so it is unloaded with its last instance. */
final class HiddenClass {
    static final String NAME = "dev/kalmia/internal/codegen/Compiled";

    private final ClassWriter writer;

    /** Takes the class to extend, and what ASM is to compute. */
    HiddenClass(Class<?> parent, int compute) {
        String parentName = parent.getName().replace('.', '/');
        writer = new ClassWriter(compute);
        writer.visit(V17, ACC_FINAL | ACC_SUPER, NAME, null, parentName, null);
        MethodVisitor constructor = method(ACC_PUBLIC, "<init>", "()V");
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, parentName, "<init>", "()V", false);
        constructor.visitInsn(RETURN);
        end(constructor);
    }

    MethodVisitor method(int access, String name, String descriptor) {
        MethodVisitor method = writer.visitMethod(access, name, descriptor, null, null);
        method.visitCode();
        return method;
    }

    static void end(MethodVisitor method) {
        method.visitMaxs(0, 0);
        method.visitEnd();
    }

    static void push(MethodVisitor method, int value) {
        if (value <= 5) {
            method.visitInsn(ICONST_0 + value);
        } else if (value <= Short.MAX_VALUE) {
            method.visitIntInsn(value <= Byte.MAX_VALUE ? BIPUSH : SIPUSH, value);
        } else {
            method.visitLdcInsn(value);
        }
    }

    /** Defines the class and makes one, or throws {@link UnsupportedOperationException} if the runtime forbids that. */
    Object instantiate() {
        writer.visitEnd();
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .getConstructor()
                    .newInstance();
        } catch (VerifyError | ClassFormatError | OutOfMemoryError | StackOverflowError noRefusal) {
            throw noRefusal;
        } catch (ReflectiveOperationException | SecurityException | Error forbidden) {
            // GraalVM's native image refuses with an Error of its own.
            throw new UnsupportedOperationException("this runtime does not allow new classes", forbidden);
        }
    }
}

package dev.kalmia.internal.codegen;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.NEW;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

class HiddenClassTest {
    /** An initialiser's Error comes out of the call that defines the class, as a runtime's refusal does. */
    private static HiddenClass throwing(String error) {
        HiddenClass hidden = new HiddenClass(Object.class, ClassWriter.COMPUTE_MAXS);
        MethodVisitor initialiser = hidden.method(ACC_STATIC, "<clinit>", "()V");
        initialiser.visitTypeInsn(NEW, error);
        initialiser.visitInsn(DUP);
        initialiser.visitMethodInsn(INVOKESPECIAL, error, "<init>", "()V", false);
        initialiser.visitInsn(ATHROW);
        HiddenClass.end(initialiser);
        return hidden;
    }

    @Test
    void aRuntimesOwnErrorCallsForTheFallback() {
        assertThatThrownBy(throwing("java/lang/Error")::instantiate).isInstanceOf(UnsupportedOperationException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"java/lang/VerifyError", "java/lang/OutOfMemoryError"})
    void badCodeAndAFullHeapAreNotHidden(String error) {
        assertThatThrownBy(throwing(error)::instantiate).isInstanceOf(Error.class);
    }
}

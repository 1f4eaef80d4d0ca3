package org.fastmra.kernel.internal.execution;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Reads and rewrites the class files of snippets. */
final class Bytecode {
    private static final int MAJOR_VERSION_OFFSET = 6;

    private Bytecode() {}

    /** Calls {@link StopChecks#check} at the start of every method and before every backward jump. */
    static byte[] withStopChecks(byte[] classFile) {
        return rewrite(classFile, 0, writer -> new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String generic, String[] thrown) {
                return new Weaver(super.visitMethod(access, name, type, generic, thrown));
            }
        });
    }

    /** Tells whether two class files differ in no more than their line numbers. */
    static boolean sameCode(byte[] first, byte[] second) {
        return Arrays.equals(
                rewrite(first, ClassReader.SKIP_DEBUG, writer -> writer),
                rewrite(second, ClassReader.SKIP_DEBUG, writer -> writer));
    }

    private static byte[] rewrite(byte[] classFile, int flags, UnaryOperator<ClassVisitor> change) {
        // ASM refuses versions newer than itself, though nothing that is done here depends on the version.
        ByteBuffer input = ByteBuffer.wrap(classFile.clone());
        short version = input.getShort(MAJOR_VERSION_OFFSET);
        input.putShort(MAJOR_VERSION_OFFSET, (short) Opcodes.V17);
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(input.array()).accept(change.apply(writer), flags);
        byte[] output = writer.toByteArray();
        ByteBuffer.wrap(output).putShort(MAJOR_VERSION_OFFSET, version);
        return output;
    }

    private static final class Weaver extends MethodVisitor {
        private final Set<Label> passed = new HashSet<>();

        Weaver(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitCode() {
            super.visitCode();
            check();
        }

        @Override
        public void visitLabel(Label label) {
            passed.add(label);
            super.visitLabel(label);
        }

        @Override
        public void visitJumpInsn(int opcode, Label target) {
            if (passed.contains(target)) {
                check();
            }
            super.visitJumpInsn(opcode, target);
        }

        private void check() {
            super.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(StopChecks.class), "check", "()V", false);
        }
    }
}

package org.fastmra.kernel.internal.execution;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Reads and rewrites class files. */
public final class Bytecode {
    private static final int MAJOR_VERSION_OFFSET = 6;

    private Bytecode() {}

    /**
     * Calls {@link StopChecks#check} at the start of every method and before every backward jump, and sends two calls to
     * {@link Children} and {@link StackTraces}.
     */
    static byte[] woven(byte[] classFile) {
        return rewrite(classFile, 0, writer -> new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String generic, String[] thrown) {
                return new Weaver(super.visitMethod(access, name, type, generic, thrown));
            }
        });
    }

    /**
     * Sends the calls of {@code callee} within {@code caller} to the static method of that name in {@code target}, which
     * takes the receiver, the arguments, and a handle on the method that it stands for.
     */
    public static byte[] redirecting(byte[] classFile, String caller, String callee, Class<?> target) {
        return rewrite(classFile, 0, writer -> new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String generic, String[] thrown) {
                MethodVisitor next = super.visitMethod(access, name, type, generic, thrown);
                return name.equals(caller) ? new Redirector(next, callee, target) : next;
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

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
            boolean isVirtual = opcode == Opcodes.INVOKEVIRTUAL;
            if (isVirtual && owner.equals("java/lang/ProcessBuilder") && name.equals("start")) {
                call(Children.class, name, "(Ljava/lang/ProcessBuilder;)Ljava/lang/Process;");
            } else if (isVirtual && name.equals(StackTraces.METHOD) && type.equals("()V")) {
                call(StackTraces.class, name, "(Ljava/lang/Object;)V");
            } else {
                super.visitMethodInsn(opcode, owner, name, type, isInterface);
            }
        }

        private void call(Class<?> owner, String name, String type) {
            super.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, type, false);
        }

        private void check() {
            call(StopChecks.class, "check", "()V");
        }
    }

    private static final class Redirector extends MethodVisitor {
        private final String callee;
        private final Class<?> target;

        Redirector(MethodVisitor next, String callee, Class<?> target) {
            super(Opcodes.ASM9, next);
            this.callee = callee;
            this.target = target;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
            String wider = type.replace("(", "(Ljava/lang/Object;").replace(")", "Ljava/lang/invoke/MethodHandle;)");
            // Another JDK may have another signature, and is then left as it is.
            if (name.equals(callee)
                    && Arrays.stream(target.getMethods())
                            .map(Type::getMethodDescriptor)
                            .anyMatch(wider::equals)) {
                super.visitLdcInsn(new Handle(Opcodes.H_INVOKEVIRTUAL, owner, name, type, isInterface));
                super.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(target), name, wider, false);
            } else {
                super.visitMethodInsn(opcode, owner, name, type, isInterface);
            }
        }

        @Override
        public void visitMaxs(int stack, int locals) {
            super.visitMaxs(stack + 1, locals);
        }
    }
}

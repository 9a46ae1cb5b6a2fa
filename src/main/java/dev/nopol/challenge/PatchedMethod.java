package dev.nopol.challenge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A method that holds a patched line.
 *
 * @param owner the binary name of its class
 * @param code as compiled from the patched text
 */
record PatchedMethod(PatchedFile file, String owner, MethodNode code) {
  String member() {
    return owner + "." + code.name + code.desc;
  }

  /** The numbers, characters and strings that the method mentions. */
  List<Object> literals() {
    List<Object> literals = new ArrayList<>();
    for (AbstractInsnNode instruction : code.instructions) {
      int opcode = instruction.getOpcode();
      if (instruction instanceof LdcInsnNode load) {
        literals.add(load.cst);
      } else if (instruction instanceof IntInsnNode push && opcode != Opcodes.NEWARRAY) {
        literals.add(push.operand);
      } else if (opcode >= Opcodes.ICONST_2 && opcode <= Opcodes.ICONST_5) {
        literals.add(opcode - Opcodes.ICONST_0);
      }
    }
    return literals;
  }

  static Stream<LineNumberNode> lineEntries(MethodNode method) {
    return Arrays.stream(method.instructions.toArray())
        .filter(LineNumberNode.class::isInstance)
        .map(LineNumberNode.class::cast);
  }
}

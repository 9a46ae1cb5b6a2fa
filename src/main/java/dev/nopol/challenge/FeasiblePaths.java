package dev.nopol.challenge;

import dev.nopol.challenge.PathFacts.Relation;
import dev.nopol.worker.challenge.ChallengeLimits;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Follows every path through a method whose branches do not contradict each other. It takes a path
 * for possible unless it sees why not, so a line that no path visits is dead for every input.
 */
final class FeasiblePaths {
  private static final Symbol ZERO = Symbol.of(0, 1);

  private final MethodNode method;
  private final InsnList code;
  private final Symbols symbols = new Symbols();
  private final BitSet visited = new BitSet();
  private final BitSet loopHeads = new BitSet();
  private final BitSet changedInLoops = new BitSet();
  private final Deque<Walk> open = new ArrayDeque<>();

  /** A path that has come as far as the instruction {@code at}. */
  private record Walk(int at, Frame<Symbol> frame, int heap, PathFacts facts, BitSet loops) {}

  private FeasiblePaths(MethodNode method) {
    this.method = method;
    this.code = method.instructions;
  }

  /** The lines with an instruction that cannot run; empty if the method has too many paths. */
  static Optional<List<Integer>> deadLines(MethodNode method) {
    FeasiblePaths paths = new FeasiblePaths(method);
    try {
      return paths.explore() ? Optional.of(paths.unvisitedLines()) : Optional.empty();
    } catch (AnalyzerException | IndexOutOfBoundsException notAsJavacWritesIt) {
      return Optional.empty();
    }
  }

  private boolean explore() throws AnalyzerException {
    findLoops();
    start(0, false);
    method.tryCatchBlocks.forEach(block -> start(code.indexOf(block.handler), true));
    for (int left = ChallengeLimits.INSTRUCTIONS_FOLLOWED; left > 0 && !open.isEmpty(); left--) {
      advance(open.pop());
    }
    return open.isEmpty();
  }

  private void findLoops() {
    for (int at = 0; at < code.size(); at++) {
      for (LabelNode target : targets(code.get(at))) {
        int head = code.indexOf(target);
        loopHeads.set(head, loopHeads.get(head) || head < at);
        for (int inside = head; inside < at; inside++) {
          if (code.get(inside) instanceof IincInsnNode increment) {
            changedInLoops.set(increment.var);
          } else if (code.get(inside) instanceof VarInsnNode store
              && store.getOpcode() >= Opcodes.ISTORE) {
            changedInLoops.set(store.var);
          }
        }
      }
    }
  }

  private void start(int at, boolean caught) {
    Frame<Symbol> frame = new Frame<>(method.maxLocals, method.maxStack);
    for (int slot = 0; slot < method.maxLocals; slot++) {
      frame.setLocal(slot, symbols.fresh(1));
    }
    if (caught) {
      frame.push(symbols.fresh(1));
    }
    open.push(new Walk(at, frame, 0, PathFacts.NONE, new BitSet()));
  }

  private void advance(Walk walk) throws AnalyzerException {
    visited.set(walk.at);
    symbols.heap = walk.heap;
    Frame<Symbol> frame = new Frame<>(walk.frame);
    BitSet loops = walk.loops;
    if (loopHeads.get(walk.at)) {
      if (loops.get(walk.at)) {
        return;
      }
      // One round with nothing known of what loops change stands for all rounds.
      loops = (BitSet) loops.clone();
      loops.set(walk.at);
      changedInLoops.stream().forEach(slot -> frame.setLocal(slot, symbols.fresh(1)));
      symbols.forgetHeap();
    }
    AbstractInsnNode instruction = code.get(walk.at);
    int opcode = instruction.getOpcode();
    if (opcode == Opcodes.ATHROW || (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN)) {
      return;
    } else if (opcode >= 0) {
      frame.execute(instruction, symbols);
    }
    Optional<PathFacts> jumping = Optional.of(walk.facts);
    Optional<PathFacts> goingOn = targets(instruction).isEmpty() ? jumping : Optional.empty();
    if (instruction instanceof JumpInsnNode && opcode != Opcodes.GOTO) {
      int top = walk.frame.getStackSize() - 1;
      boolean ofTwo = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE;
      Symbol left = walk.frame.getStack(ofTwo ? top - 1 : top);
      Symbol right = ofTwo ? walk.frame.getStack(top) : ZERO;
      jumping = walk.facts.and(left, relation(opcode), right);
      goingOn = walk.facts.and(left, relation(opcode).negated(), right);
    }
    if (goingOn.isPresent()) {
      open.push(new Walk(walk.at + 1, frame, symbols.heap, goingOn.get(), loops));
    }
    if (jumping.isPresent()) {
      for (LabelNode target : targets(instruction)) {
        open.push(new Walk(code.indexOf(target), frame, symbols.heap, jumping.get(), loops));
      }
    }
  }

  private static Relation relation(int opcode) {
    Relation[] all = Relation.values();
    return all[
        opcode >= Opcodes.IFNULL ? opcode - Opcodes.IFNULL : (opcode - Opcodes.IFEQ) % all.length];
  }

  private static List<LabelNode> targets(AbstractInsnNode instruction) {
    if (instruction instanceof TableSwitchInsnNode table) {
      return Stream.concat(table.labels.stream(), Stream.of(table.dflt)).distinct().toList();
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      return Stream.concat(lookup.labels.stream(), Stream.of(lookup.dflt)).distinct().toList();
    }
    return instruction instanceof JumpInsnNode jump ? List.of(jump.label) : List.of();
  }

  /** A finally block is compiled several times, and is dead only if each copy is. */
  private List<Integer> unvisitedLines() {
    Map<Integer, Integer> entries = new HashMap<>();
    Map<Integer, Set<Integer>> deadEntries = new TreeMap<>();
    int line = 0;
    for (int at = 0; at < code.size(); at++) {
      int opcode = code.get(at).getOpcode();
      if (code.get(at) instanceof LineNumberNode entry) {
        line = entry.line;
        entries.merge(line, 1, Integer::sum);
      } else if (opcode >= 0 && opcode != Opcodes.GOTO && !visited.get(at)) {
        deadEntries.computeIfAbsent(line, key -> new HashSet<>()).add(entries.get(line));
      }
    }
    return deadEntries.entrySet().stream()
        .filter(dead -> dead.getValue().size() == entries.getOrDefault(dead.getKey(), 0))
        .map(Map.Entry::getKey)
        .toList();
  }
}

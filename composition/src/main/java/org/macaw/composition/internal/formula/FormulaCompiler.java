package org.macaw.composition.internal.formula;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.expression.UnaryOperation;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Compiles formulas to bytecode. Formulas that differ only in their numbers and cells share a
 * class, so a model of a thousand like parts gives the JVM no more to optimise than a model of one.
 *
 * <p>The code returns NaN as soon as it meets a fault or tests a NaN, and leaves it to the
 * interpreter to say what that means.
 */
final class FormulaCompiler {
  /** The JVM does not optimise a method much longer than this many operations make. */
  private static final int MOST_OPERATIONS = 400;

  private static final String NAME = Type.getInternalName(FormulaCompiler.class) + "$Shape";
  private static final Map<String, Constructor<?>> SHAPES = new ConcurrentHashMap<>();

  private final MethodVisitor code;
  private int numbers;
  private int cells;

  private FormulaCompiler(MethodVisitor code) {
    this.code = code;
  }

  /** Returns the code of an expression, unless it is too long to gain from that. */
  static Optional<Formula.Code> compile(Expression expression) {
    List<Expression> parts = new ArrayList<>();
    Expressions.walk(expression, parts::add);
    if (parts.size() > MOST_OPERATIONS) {
      return Optional.empty();
    }
    DoubleArrayList numbers = new DoubleArrayList();
    IntArrayList cells = new IntArrayList();
    StringBuilder shape = new StringBuilder();
    for (Expression part : parts) {
      if (part instanceof Expression.Constant constant) {
        numbers.add(constant.value());
        shape.append("number ");
      } else if (part instanceof Expression.SharedVariable cell) {
        cells.add(cell.index());
        shape.append("cell ");
      } else {
        shape.append(operation(part)).append(' ');
      }
    }
    try {
      Constructor<?> maker =
          SHAPES.computeIfAbsent(
              shape.toString(), key -> define(expression, numbers.size(), cells.size()));
      return Optional.of(
          (Formula.Code) maker.newInstance(numbers.toDoubleArray(), cells.toIntArray()));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load a compiled formula", e);
    }
  }

  private static String operation(Expression part) {
    if (part instanceof Expression.Binary binary) {
      return binary.operation().name();
    } else if (part instanceof Expression.Unary unary) {
      return unary.operation().name();
    } else if (part instanceof Expression.Within range) {
      return range.low() + ".." + range.high();
    }
    return part instanceof Expression.Element element ? "of" + element.elements().size() : "if";
  }

  private static Constructor<?> define(Expression expression, int numbers, int cells) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String parent = Type.getInternalName(Formula.Code.class);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, parent, null);
    MethodVisitor maker = writer.visitMethod(0, "<init>", "([D[I)V", null, null);
    maker.visitVarInsn(Opcodes.ALOAD, 0);
    maker.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    addFields(writer, maker, 1, Type.DOUBLE_TYPE, numbers);
    addFields(writer, maker, 2, Type.INT_TYPE, cells);
    maker.visitInsn(Opcodes.RETURN);
    maker.visitMaxs(0, 0);
    MethodVisitor run = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "([I)D", null, null);
    new FormulaCompiler(run).value(expression);
    run.visitInsn(Opcodes.DRETURN);
    run.visitMaxs(0, 0);
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(writer.toByteArray(), true)
          .lookupClass()
          .getDeclaredConstructors()[0];
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot define a compiled formula", e);
    }
  }

  /** Adds a field for each element of one of the constructor's arrays. */
  private static void addFields(
      ClassWriter writer, MethodVisitor maker, int array, Type type, int count) {
    String kind = type.getDescriptor();
    for (int i = 0; i < count; i++) {
      writer.visitField(Opcodes.ACC_FINAL, kind + i, kind, null, null);
      maker.visitVarInsn(Opcodes.ALOAD, 0);
      maker.visitVarInsn(Opcodes.ALOAD, array);
      maker.visitLdcInsn(i);
      maker.visitInsn(type.getOpcode(Opcodes.IALOAD));
      maker.visitFieldInsn(Opcodes.PUTFIELD, NAME, kind + i, kind);
    }
  }

  /** Leaves a value on the stack. The leaves are met in the order of {@link Expressions#walk}. */
  private void value(Expression expression) {
    if (expression instanceof Expression.Constant) {
      code.visitVarInsn(Opcodes.ALOAD, 0);
      code.visitFieldInsn(Opcodes.GETFIELD, NAME, "D" + numbers++, "D");
    } else if (expression instanceof Expression.SharedVariable) {
      code.visitVarInsn(Opcodes.ALOAD, 1);
      code.visitVarInsn(Opcodes.ALOAD, 0);
      code.visitFieldInsn(Opcodes.GETFIELD, NAME, "I" + cells++, "I");
      code.visitInsn(Opcodes.IALOAD);
      code.visitInsn(Opcodes.I2D);
    } else if (expression instanceof Expression.Conditional choice) {
      choose(choice.condition(), () -> value(choice.then()), () -> value(choice.otherwise()));
    } else if (expression instanceof Expression.Element element) {
      element(element);
    } else if (expression instanceof Expression.Within range) {
      value(range.value());
      requireBound(range.low(), Opcodes.DCMPL, Opcodes.IFGE);
      requireBound(range.high(), Opcodes.DCMPG, Opcodes.IFLE);
    } else if (isCondition(expression)) {
      choose(
          expression,
          () -> code.visitInsn(Opcodes.DCONST_1),
          () -> code.visitInsn(Opcodes.DCONST_0));
    } else if (expression instanceof Expression.Unary unary) {
      value(unary.operand());
      if (unary.operation() == UnaryOperation.NEGATE) {
        code.visitInsn(Opcodes.DNEG);
      } else {
        callMath(unary.operation().name().toLowerCase(Locale.ROOT), "(D)D");
      }
    } else {
      arithmetic((Expression.Binary) expression);
    }
  }

  private void arithmetic(Expression.Binary binary) {
    value(binary.left());
    value(binary.right());
    switch (binary.operation()) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case POWER -> callMath("pow", "(DD)D");
      case MIN -> callMath("min", "(DD)D");
      case MAX -> callMath("max", "(DD)D");
      default ->
          code.visitMethodInsn(
              Opcodes.INVOKESTATIC,
              Type.getInternalName(FormulaCompiler.class),
              "mod",
              "(DD)D",
              false);
    }
  }

  /** Called by the compiled code. */
  static double mod(double x, double y) {
    return BinaryOperation.MOD.apply(x, y);
  }

  private void callMath(String name, String signature) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Math", name, signature, false);
  }

  private void choose(Expression condition, Runnable then, Runnable otherwise) {
    Label fails = new Label();
    Label end = new Label();
    jump(condition, false, fails);
    then.run();
    code.visitJumpInsn(Opcodes.GOTO, end);
    code.visitLabel(fails);
    otherwise.run();
    code.visitLabel(end);
  }

  private static boolean isCondition(Expression expression) {
    return expression instanceof Expression.Binary binary
        ? binary.operation().isCondition()
        : expression instanceof Expression.Unary unary && unary.operation() == UnaryOperation.NOT;
  }

  /** Jumps to a label if a condition has the given truth, and otherwise falls through. */
  private void jump(Expression condition, boolean when, Label target) {
    if (!isCondition(condition)) {
      number(condition);
      code.visitInsn(Opcodes.DCONST_0);
      code.visitInsn(Opcodes.DCMPL);
      code.visitJumpInsn(when ? Opcodes.IFNE : Opcodes.IFEQ, target);
    } else if (!(condition instanceof Expression.Binary binary)) {
      jump(((Expression.Unary) condition).operand(), !when, target);
    } else if (binary.operation() == BinaryOperation.AND
        || binary.operation() == BinaryOperation.OR) {
      boolean decisive = binary.operation() == BinaryOperation.OR;
      Label past = new Label();
      jump(binary.left(), decisive, decisive == when ? target : past);
      jump(binary.right(), when, target);
      code.visitLabel(past);
    } else {
      number(binary.left());
      number(binary.right());
      code.visitInsn(Opcodes.DCMPL);
      code.visitJumpInsn(comparison(binary.operation(), when), target);
    }
  }

  private static int comparison(BinaryOperation operation, boolean holds) {
    return switch (operation) {
      case EQUAL -> holds ? Opcodes.IFEQ : Opcodes.IFNE;
      case NOT_EQUAL -> holds ? Opcodes.IFNE : Opcodes.IFEQ;
      case LESS -> holds ? Opcodes.IFLT : Opcodes.IFGE;
      case LESS_OR_EQUAL -> holds ? Opcodes.IFLE : Opcodes.IFGT;
      case GREATER -> holds ? Opcodes.IFGT : Opcodes.IFLE;
      default -> holds ? Opcodes.IFGE : Opcodes.IFLT;
    };
  }

  /** Leaves a value that is not NaN on the stack. */
  private void number(Expression expression) {
    value(expression);
    if (!(expression instanceof Expression.SharedVariable)) {
      code.visitInsn(Opcodes.DUP2);
      code.visitInsn(Opcodes.DUP2);
      require(Opcodes.DCMPL, Opcodes.IFEQ);
    }
  }

  private void requireBound(double bound, int compare, int holds) {
    code.visitInsn(Opcodes.DUP2);
    code.visitLdcInsn(bound);
    require(compare, holds);
  }

  private void require(int compare, int holds) {
    Label passed = new Label();
    code.visitInsn(compare);
    code.visitJumpInsn(holds, passed);
    fault();
    code.visitLabel(passed);
  }

  private void fault() {
    code.visitLdcInsn(Double.NaN);
    code.visitInsn(Opcodes.DRETURN);
  }

  /** The index comes last among the operands, so the code jumps ahead to it and then back. */
  private void element(Expression.Element element) {
    Label index = new Label();
    Label outside = new Label();
    Label end = new Label();
    Label[] cases = new Label[element.elements().size()];
    code.visitJumpInsn(Opcodes.GOTO, index);
    for (int i = 0; i < cases.length; i++) {
      cases[i] = new Label();
      code.visitLabel(cases[i]);
      value(element.elements().get(i));
      code.visitJumpInsn(Opcodes.GOTO, end);
    }
    code.visitLabel(index);
    value(element.index());
    code.visitInsn(Opcodes.DUP2);
    code.visitInsn(Opcodes.DUP2);
    callMath("rint", "(D)D");
    require(Opcodes.DCMPL, Opcodes.IFEQ);
    code.visitInsn(Opcodes.D2I);
    code.visitLookupSwitchInsn(outside, IntStream.rangeClosed(1, cases.length).toArray(), cases);
    code.visitLabel(outside);
    fault();
    code.visitLabel(end);
  }
}

package io.headroom.acceptance;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * The public API as facts that a caller may rely on, one to a line. Each is worded so that an
 * addition leaves it true and a break in source or binary makes it vanish: "can be extended by
 * writing a and b" goes with a new abstract method, with {@code final}, and with {@code sealed}.
 */
public final class ApiListing {
  private static final List<String> PACKAGES =
      List.of("io.headroom.config", "io.headroom.engine", "io.headroom.grid", "io.headroom.result");

  private ApiListing() {}

  /** Prints the listing of the Headroom on the class path, for a release's {@code api.txt}. */
  public static void main(String[] args) {
    facts().forEach(System.out::println);
  }

  static Set<String> facts() {
    Set<String> facts = new TreeSet<>();
    for (String name : PACKAGES) {
      for (Class<?> type :
          ReflectionSupport.findAllClassesInPackage(
              name, ApiListing::visible, found -> found.lastIndexOf('.') == name.length())) {
        factsOf(type).forEach(fact -> facts.add(brief(type.getName() + " " + fact)));
      }
    }
    return facts;
  }

  private static List<String> factsOf(Class<?> type) {
    List<String> facts = new ArrayList<>();
    String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
    boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
    facts.add("is " + (inner ? "inner " : "") + kind + variables(type.getTypeParameters()));
    supertypes(type).forEach(parent -> facts.add("is a " + parent.getTypeName()));
    List<Method> methods = members(type, Class::getDeclaredMethods).toList();
    boolean open = open(type);
    if (open) {
      facts.add("can be extended by writing " + unwritten(type, methods));
    }
    for (Executable constructor : type.getDeclaredConstructors()) {
      if (visible(constructor)) {
        boolean whole = !Modifier.isAbstract(type.getModifiers());
        facts.add(access(constructor) + (whole ? "new" : "super") + signature(constructor));
      }
    }
    for (Method method : methods) {
      if (visible(method) && !method.isSynthetic() && !ofObject(method)) {
        boolean virtual = !Modifier.isStatic(method.getModifiers());
        boolean overridable = open && virtual && !Modifier.isFinal(method.getModifiers());
        facts.add(describe(method) + (overridable ? ", overridable" : ""));
      }
    }
    members(type, Class::getDeclaredFields)
        .filter(ApiListing::visible)
        .forEach(field -> facts.add(describe(field)));
    return facts;
  }

  private static boolean open(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Arrays.stream(type.getDeclaredConstructors()).anyMatch(ApiListing::visible));
  }

  /** The abstract methods. Only {@code getMethods} knows which inherited ones have a body now. */
  private static List<String> unwritten(Class<?> type, List<Method> declared) {
    return Stream.concat(
            Arrays.stream(type.getMethods()),
            declared.stream().filter(method -> !Modifier.isPublic(method.getModifiers())))
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(method -> method.getName() + signature(method))
        .distinct()
        .sorted()
        .toList();
  }

  /** Inherited members count, so that one may move up. The JDK's own differ between JDKs. */
  private static <M extends Member> Stream<M> members(Class<?> type, Function<Class<?>, M[]> own) {
    Stream<M> inherited =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
            .filter(ApiListing::ours)
            .flatMap(parent -> members(parent, own));
    return Stream.concat(Arrays.stream(own.apply(type)), inherited);
  }

  private static Stream<Type> supertypes(Class<?> type) {
    Stream<Type> direct =
        Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()),
            Arrays.stream(type.getGenericInterfaces()));
    Stream<Type> farther =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
            .filter(ApiListing::ours)
            .flatMap(ApiListing::supertypes);
    return Stream.concat(direct, farther).filter(parent -> !parent.equals(Object.class));
  }

  private static String describe(Method method) {
    return access(method)
        + method.getName()
        + signature(method)
        + ": "
        + describe(method.getAnnotatedReturnType());
  }

  private static String describe(Field field) {
    String text = access(field) + field.getName() + ": " + describe(field.getAnnotatedType());
    if (!Modifier.isFinal(field.getModifiers())) {
      return text + ", writable";
    }
    // A constant is copied into its callers' classes.
    boolean constant = field.getType().isPrimitive() || field.getType() == String.class;
    return constant && Modifier.isStatic(field.getModifiers())
        ? text + " = " + ReflectionSupport.tryToReadFieldValue(field, null).toOptional().orElse("")
        : text;
  }

  private static String describe(AnnotatedType type) {
    return type.getType().getTypeName()
        + (type.isAnnotationPresent(Nullable.class) ? " or null" : "");
  }

  private static String signature(Executable code) {
    String parameters =
        Arrays.stream(code.getAnnotatedParameterTypes())
            .map(ApiListing::describe)
            .collect(joining(", "));
    return variables(code.getTypeParameters())
        + "(%s%s)".formatted(parameters, code.isVarArgs() ? "..." : "")
        + Arrays.stream(code.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .map(thrown -> " throws " + thrown.getName())
            .sorted()
            .collect(joining());
  }

  private static String variables(TypeVariable<?>[] variables) {
    return Arrays.stream(variables)
        .map(each -> "<%s extends %s>".formatted(each, Arrays.toString(each.getBounds())))
        .collect(joining());
  }

  private static String access(Member member) {
    return (Modifier.isProtected(member.getModifiers()) ? "protected " : "")
        + (Modifier.isStatic(member.getModifiers()) ? "static " : "");
  }

  private static boolean visible(Member member) {
    return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static boolean visible(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && (type.getEnclosingClass() == null || visible(type.getEnclosingClass()));
  }

  private static boolean ofObject(Method method) {
    return Set.of("equals(java.lang.Object)", "hashCode()", "toString()")
        .contains(method.getName() + signature(method));
  }

  private static boolean ours(Class<?> type) {
    return type.getName().startsWith("io.headroom.");
  }

  private static String brief(String fact) {
    return fact.replaceAll("io\\.headroom\\.|java\\.(lang|util)\\.(?=[A-Z])", "");
  }
}

package ergorelay;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import ergorelay.cli.Main;
import ergorelay.validation.Internal;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Lists all that another program can depend on, a line for each fact. */
public final class PublicInterface {
  private PublicInterface() {}

  /** Prints the interface of the jar that is named, which must be on the class path. */
  public static void main(String[] arguments) throws IOException {
    try (JarFile jar = new JarFile(arguments[0])) {
      of(new ClassFileImporter().importJar(jar)).forEach(System.out::println);
    }
  }

  static Set<String> of(JavaClasses classes) {
    Stream<String> types =
        classes.stream()
            .filter(type -> type.getName().startsWith("ergorelay."))
            .map(type -> type.reflect())
            .filter(PublicInterface::isPromised)
            .flatMap(PublicInterface::facts);
    return Stream.concat(types, options(new CommandLine(Main.class)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static boolean isPromised(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers())
            && !type.isAnnotationPresent(Internal.class)
            && !type.getPackage().isAnnotationPresent(Internal.class)
            && isPromised(type.getEnclosingClass()));
  }

  static Stream<String> facts(Class<?> type) {
    String name = type.getName();
    Stream<String> calls =
        Stream.<Executable>concat(
                Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
            .filter(
                call ->
                    Modifier.isPublic(call.getModifiers())
                        && !call.isSynthetic()
                        && !call.isAnnotationPresent(Internal.class)
                        && !call.getName().matches("toString|equals|hashCode"))
            .map(call -> call.toGenericString().replaceAll("abstract |default ", ""));
    Stream<String> supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .filter(above -> !above.equals(Object.class))
            .map(above -> name + " is a " + above.getTypeName());
    return Stream.of(
            Stream.of(type.toGenericString().replace("sealed ", "")),
            calls,
            Stream.of(type.getFields()).map(field -> field.toGenericString()),
            supertypes,
            duties(type).stream())
        .flatMap(lines -> lines)
        .map(line -> line.replaceAll("public |final |java\\.(lang|util)\\.|ergorelay\\.", ""));
  }

  /** What users must write to extend a type. It is one line, so that a new duty changes it. */
  private static Optional<String> duties(Class<?> type) {
    boolean open =
        !type.isSealed()
            && !Modifier.isFinal(type.getModifiers())
            && (type.isInterface() || type.getConstructors().length > 0);
    return Optional.of(
            type.getName()
                + " can be extended with "
                + Stream.of(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .map(
                        method ->
                            method.getName() + Arrays.toString(method.getGenericParameterTypes()))
                    .sorted()
                    .toList())
        .filter(line -> open);
  }

  private static Stream<String> options(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    return Stream.concat(
        Stream.concat(
            Stream.of(name),
            command.getCommandSpec().optionsMap().keySet().stream()
                .filter(option -> !option.matches("-[hV]|--help|--version"))
                .map(option -> name + " " + option)),
        command.getSubcommands().values().stream().flatMap(PublicInterface::options));
  }
}

package ergorelay.solver.ipopt;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import ergorelay.solver.IpoptMissingException;
import ergorelay.solver.IpoptSolver;
import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds and loads IPOPT's shared library. */
public record IpoptLibrary(IpoptApi api) {

  private static final String HOW_TO_INSTALL =
      """
      IPOPT was not found. Any one of these provides it:
        make ipopt                       in the workspace; installs it into .venv, and needs no root
        pip install casadi               in the active Python environment
        apt install coinor-libipopt1v5   on Debian or Ubuntu
        brew install ipopt               on macOS
      Or give the library's path with --ipopt or ERGORELAY_IPOPT. The default solver needs none.""";

  private static final List<String> FILE_NAMES =
      List.of(
          "libipopt.so.3",
          "libipopt.so.1",
          "libipopt.so",
          "libipopt.3.dylib",
          "libipopt.dylib",
          "libipopt-3.dll",
          "ipopt-3.dll",
          "libipopt.dll",
          "ipopt.dll");

  public static IpoptLibrary find() {
    String given =
        System.getProperty(IpoptSolver.LIBRARY_PROPERTY, System.getenv("ERGORELAY_IPOPT"));
    if (given != null && !given.isBlank()) {
      return at(Path.of(given));
    }
    Stream<Path> active =
        Stream.of("VIRTUAL_ENV", "CONDA_PREFIX")
            .map(System::getenv)
            .filter(Objects::nonNull)
            .map(Path::of);
    List<String> system = new ArrayList<>(FILE_NAMES);
    system.addAll(List.of("/opt/homebrew/lib/libipopt.dylib", "/usr/local/lib/libipopt.so.3"));
    return firstOf(Stream.concat(workspaceEnvironment().stream(), active).toList(), system);
  }

  /** The first library that loads: from Python environments, and then by these names. */
  static IpoptLibrary firstOf(List<Path> environments, List<String> names) {
    Stream<String> installed =
        environments.stream()
            .flatMap(IpoptLibrary::packageFolders)
            .flatMap(folder -> fileIn(folder).stream())
            .map(Path::toString);
    StringBuilder broken = new StringBuilder();
    for (String name : Stream.concat(installed, names.stream()).toList()) {
      try {
        return load(name);
      } catch (LinkageError e) {
        if (Path.of(name).isAbsolute() && Files.exists(Path.of(name))) {
          broken.append("\n").append(name).append(" is there, but ").append(causeOf(e));
        }
      }
    }
    throw new IpoptMissingException(HOW_TO_INSTALL + broken);
  }

  public static IpoptLibrary at(Path given) {
    Path file = Files.isDirectory(given) ? fileIn(given).orElse(given) : given;
    Require.that(
        Files.isRegularFile(file),
        "ipopt",
        "%s: there is no IPOPT library here; it is named like %s",
        given,
        System.mapLibraryName("ipopt"));
    try {
      return load(file.toAbsolutePath().toString());
    } catch (LinkageError e) {
      throw new InvalidValueException("ipopt", given + ": " + causeOf(e));
    }
  }

  public String version() {
    int[][] parts = new int[3][1];
    try {
      api.getIpoptVersion(parts[0], parts[1], parts[2]);
      return parts[0][0] + "." + parts[1][0] + "." + parts[2][0];
    } catch (UnsatisfiedLinkError e) {
      return "(too old to tell its version)";
    }
  }

  private static IpoptLibrary load(String name) {
    FunctionMapper capitalise =
        (library, method) ->
            Character.toUpperCase(method.getName().charAt(0)) + method.getName().substring(1);
    Map<String, Object> options = new HashMap<>(Map.of(Library.OPTION_FUNCTION_MAPPER, capitalise));
    if (Platform.isLinux()) {
      options.put(Library.OPTION_OPEN_FLAGS, 1); // Lazy and local, so that two versions do not mix.
    }
    IpoptApi api = Native.load(name, IpoptApi.class, options);
    Native.getNativeLibrary(api).getFunction("IpoptSolve");
    try {
      // With more threads OpenBLAS is no faster here, and its sums would depend on the cores.
      Native.getNativeLibrary(api)
          .getFunction("openblas_set_num_threads")
          .invokeVoid(new Object[] {1});
    } catch (UnsatisfiedLinkError ignored) {
      // This IPOPT uses another BLAS.
    }
    return new IpoptLibrary(api);
  }

  private static String causeOf(LinkageError e) {
    return "it does not load as IPOPT ("
        + String.valueOf(e.getMessage()).lines().limit(2).collect(Collectors.joining(" "))
        + ")";
  }

  /**
   * The {@code .venv} of the workspace that this code was built in, whatever the current folder.
   */
  private static Optional<Path> workspaceEnvironment() {
    try {
      Path code =
          Path.of(IpoptLibrary.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      // The jar stands in lib/target.
      return Optional.of(code.resolveSibling("../../.venv").normalize());
    } catch (URISyntaxException | RuntimeException e) {
      return Optional.empty(); // The code was not loaded from a file.
    }
  }

  /** Where CasADi's wheel, or conda's own package, keeps the library. */
  private static Stream<Path> packageFolders(Path environment) {
    Stream<String> pythons =
        IntStream.rangeClosed(8, 30)
            .mapToObj(minor -> "lib/python3." + minor + "/site-packages/casadi");
    return Stream.concat(pythons, Stream.of("Lib/site-packages/casadi", "lib", "Library/bin"))
        .map(environment::resolve)
        .filter(Files::isDirectory);
  }

  private static Optional<Path> fileIn(Path folder) {
    return FILE_NAMES.stream().map(folder::resolve).filter(Files::isRegularFile).findFirst();
  }
}

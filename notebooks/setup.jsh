// Every notebook begins by loading this file.
%classpath ../lib/target/ergorelay.jar

if (new java.io.File("../lib/target/ergorelay.jar").isFile()) {
    // Evaluated only now, so that a missing jar gives the advice below and no compiler error.
    eval("""
        import static ergorelay.notebook.Check.todo;
        import ergorelay.battery.*;
        import ergorelay.control.*;
        import ergorelay.crazyflie.*;
        import ergorelay.ergodic.*;
        import ergorelay.io.*;
        import ergorelay.mission.*;
        import ergorelay.notebook.*;
        import ergorelay.paper.*;
        import ergorelay.plot.*;
        import ergorelay.search.*;
        import ergorelay.simulation.*;
        import ergorelay.solver.*;
        import java.nio.file.Path;
        """);
} else {
    System.err.println("The library is not built. Run `make build` in the project's folder, and restart the kernel.");
}

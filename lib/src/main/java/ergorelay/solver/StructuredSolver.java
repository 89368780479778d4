package ergorelay.solver;

import ergorelay.solver.descent.Descent;
import ergorelay.solver.structured.AugmentedLagrangian;

/** The default solver: Newton steps that use the problem's structure, with no native library. */
public final class StructuredSolver extends Optimiser {
  public StructuredSolver() {
    this(Settings.DEFAULT);
  }

  private StructuredSolver(Settings settings) {
    super(settings);
  }

  @Override
  Optimiser with(Settings settings) {
    return new StructuredSolver(settings);
  }

  @Override
  Descent descent() {
    return AugmentedLagrangian::descend;
  }

  @Override
  boolean runsInPlace() {
    return true;
  }

  @Override
  public String toString() {
    return "structured solver";
  }
}

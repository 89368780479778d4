package ergorelay;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final List<String> ORDER =
      List.of(
          "validation",
          "ergodic",
          "battery",
          "control",
          "solver",
          "mission",
          "simulation",
          "crazyflie",
          "io",
          "plot",
          "paper",
          "notebook",
          "cli");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    var classes =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("ergorelay");
    String[] packages = ORDER.stream().map(name -> "ergorelay." + name).toArray(String[]::new);
    noClasses().should().resideOutsideOfPackages(packages).check(classes);
    for (int i = 0; i < packages.length - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(packages[i])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOfRange(packages, i + 1, packages.length))
          .check(classes);
    }
  }
}

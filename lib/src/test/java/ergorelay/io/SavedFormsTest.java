package ergorelay.io;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.io.scenario.BatteryKeys;
import ergorelay.io.text.Numerals;
import ergorelay.io.toml.TomlText;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of file, saved in the ways that people save it, gives what the plain one does. */
class SavedFormsTest {
  private static final Map<String, String> TABLES =
      Map.of(
          "cell",
              "Time (s),Voltage (V),Current (A),T (°C)\n0.0,4.1,0.0,25\n600.5,4.09,0.0,25\n1201.5,3.95,-2.5,26\n1800.0,3.94,-2.5,26\n2400.0,4.05,0.0,25\n",
          "flight",
              "Timestamp,stateEstimate.x,stateEstimate.y,stateEstimate.z,pm.vbat\n12000,0.25,-0.5,0.5,3.905\n12100,0.5,-0.75,0.5,3.901\n12200,0.75,-1.0,0.5,3.899\n",
          "points", "x,y,weight\n0.5,1.25,1\n2.5,-0.75,2\n",
          "grid", "0.5,1.25,1200.5\n2.5,0.75,2\n",
          "curve", "soc,voltage\n0,3.0\n0.5,3.75\n1,4.2\n");

  private static final Map<String, String> SETTINGS =
      Map.of(
          "scenario",
              "name = \"café\" # près d'ici\n[space]\nmax = [4.5, 3.0]\n[target]\nuniform = true\n[mission]\nhorizon = 120.5\n[[stations]]\nposition = [0.5, 0.5]\n[[agents]]\nstation = \"s1\"\n",
          "model",
              "source = \"à 25 °C\"\ncapacity = 0.25\nr0 = 0.05\nr1 = 0.02\nc1 = 400.5\nr2 = 0.04\nc2 = 18000.0\n");

  private static final Map<String, UnaryOperator<String>> ANY_TEXT =
      Map.of(
          "as it is", text -> text,
          "Windows line ends", text -> text.replace("\n", "\r\n"),
          "old Mac line ends", text -> text.replace("\n", "\r"),
          "blank rows", text -> "\n" + text.replace("\n", "\n\n"));

  private static final Map<String, UnaryOperator<String>> TABLE_TEXT =
      Map.of(
          "decimal commas", SavedFormsTest::continental,
          "tabs", text -> text.replace(',', '\t'),
          "capitals", text -> text.toUpperCase(Locale.ROOT),
          "a title", text -> "Run of 3 May\n\n" + text,
          "a spreadsheet's hint", text -> "sep=;\n" + continental(text),
          "quotes", text -> text.replaceAll("[^,\n]+", "\"$0\""),
          "thousands",
              text ->
                  text.replaceAll("(?m)(?<=^|,)([1-9]\\d?)(\\d{3}(\\.\\d+)?)(?=,|$)", "\"$1,$2\""),
          "continental thousands",
              text -> continental(text).replaceAll("(?m)(?<=^|;)([1-9]\\d?)(\\d{3})", "$1.$2"),
          "brackets for minus", text -> text.replaceAll("-([\\d.]+)", "($1)"),
          "separators to spare", text -> text.replace("\n", ",\n") + ",,\n");

  private static final Map<String, UnaryOperator<String>> SETTINGS_TEXT =
      Map.of(
          "decimal commas", text -> continental(text),
          "capitals",
              text ->
                  Pattern.compile("(?m)^\\[*\\w+|true")
                      .matcher(text)
                      .replaceAll(key -> key.group().toUpperCase(Locale.ROOT)),
          "hard spaces", text -> text.replace(" = ", "\u00A0=\u00A0"),
          "numbers in quotes", text -> text.replaceAll("\\d+\\.\\d+", "\"$0\""));

  @TempDir Path folder;

  private static String continental(String text) {
    return text.replace(',', ';').replaceAll("(?<=\\d)\\.(?=\\d)", ",");
  }

  private String read(String kind, byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("l'été à Orléans.txt"), bytes);
    StringBuilder log = new StringBuilder();
    return switch (kind) {
      case "scenario" -> Scenarios.files(Scenarios.read(file), "s.toml").toString();
      case "model" ->
          BatteryModels.read(file)
              + " "
              + TomlText.of(BatteryKeys.MODELLED.write(BatteryModels.read(file).battery()));
      case "points" -> Targets.toCsv(Targets.samples(file)).orElseThrow();
      case "grid" -> Targets.toCsv(Targets.grid(file)).orElseThrow();
      case "curve" -> Arrays.deepToString(CurveTables.read(file).orElseThrow().points());
      default -> {
        Logs.print(Logs.read(file.toString()), line -> log.append(line).append('\n'));
        yield log.toString();
      }
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"cell", "flight", "points", "grid", "curve", "scenario", "model"})
  void everyFormGivesTheSameResult(String kind) throws IOException {
    String plain = TABLES.getOrDefault(kind, SETTINGS.get(kind));
    String expected = read(kind, plain.getBytes(StandardCharsets.UTF_8));
    for (var form : (TABLES.containsKey(kind) ? TABLE_TEXT : SETTINGS_TEXT).entrySet()) {
      for (var layout : ANY_TEXT.entrySet()) {
        String text = layout.getValue().apply(form.getValue().apply(plain));
        for (String encoding :
            List.of("UTF-8", "+UTF-8", "+UTF-16LE", "+UTF-16BE", "UTF-16LE", "windows-1252")) {
          byte[] bytes =
              ((encoding.startsWith("+") ? "\uFEFF" : "") + text)
                  .getBytes(Charset.forName(encoding.replace("+", "")));
          String what = form.getKey() + ", " + layout.getKey() + ", " + encoding;
          assertEquals(expected, assertDoesNotThrow(() -> read(kind, bytes), what), what);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "scenario|horizon =|horizen =|:7: unknown key \"horizen\" in [mission]; did you mean \"horizon\"?",
        "scenario|120.5|1,200|:7: this comma may mark decimals or thousands",
        "scenario|\"s1\"|“s1”|use straight quotes",
        "scenario|\"s1\"|s1|text needs quotes",
        "scenario|[space]|My first search|a title or remark begins with #",
        "model|r0 = 0.05|R0 = 0.05\\nr0 = 1|given twice",
        "cell|4.09|4090 mV|:3: column 2 changes its unit",
        "points|x,y,weight|x,y,weight\\nmm,mm,-|:2: points must be in metres",
        "points|x,y|east,north|must name the columns x and y",
        "points|2.5|#DIV/0!|:3: column 1 must be a number",
        "grid|0.5,1.25,1200.5|,1.25,1\\n1,1,1\\n7,1,1|:1: column 1 must be a number"
      })
  void whatIsAmbiguousIsRefusedWithItsCause(String kind, String right, String wrong, String words) {
    String text =
        TABLES.getOrDefault(kind, SETTINGS.get(kind)).replace(right, wrong.replace("\\n", "\n"));
    String message =
        assertThrows(
                BadInputException.class, () -> read(kind, text.getBytes(StandardCharsets.UTF_8)))
            .getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void anotherCodePageDoesNoHarmInCommentsButIsNotGuessedInNames() throws IOException {
    String text = SETTINGS.get("scenario").replace("café", "cafe").replace("près d'ici", "поиск");
    Charset cyrillic = Charset.forName("windows-1251");
    assertEquals(
        read("scenario", text.getBytes(StandardCharsets.UTF_8)),
        read("scenario", text.getBytes(cyrillic)));
    assertTrue(
        assertThrows(
                BadInputException.class,
                () -> read("scenario", text.replace("cafe", "поиск").getBytes(cyrillic)))
            .getMessage()
            .contains(":1: this is not UTF-8"));
  }

  @Test
  void unitsInCellsAreUnderstood() throws IOException {
    assertEquals(
        "t,voltage\n0,4.1\n0.5,4\n",
        read(
            "cell", "time,voltage\n0 ms,4100mV\n500 ms,4000mV\n".getBytes(StandardCharsets.UTF_8)));
  }

  @Property(tries = 500, seed = "8")
  void aNumberReadsBackFromAnyLocale(@ForAll long seed) {
    Random random = new Random(seed);
    double value = Math.round(random.nextGaussian() * Math.pow(10, 1 + random.nextInt(9))) / 100.0;
    Locale locale =
        Locale.forLanguageTag(
            List.of("en", "de", "fr", "de-CH", "sv", "pt-BR").get(random.nextInt(6)));
    assertEquals(value, Numerals.EITHER.parse(String.format(locale, "%,.2f", value)), 1e-9);
  }
}

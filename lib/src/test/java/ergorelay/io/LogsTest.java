package ergorelay.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.OutsideData;
import ergorelay.battery.Log;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogsTest {
  @TempDir Path folder;

  private Log read(String text, LogOptions options) throws IOException {
    return Logs.read(
        Files.writeString(folder.resolve("log.csv"), text.replace('/', '\n').replace('\\', '/')),
        options);
  }

  private static void assertUsual(Log log) {
    assertArrayEquals(
        new double[][] {{0, 10, 20, 30}, {4.1, 4.1, 4, 3.99}, {0, 0, 1.5, 1.5}},
        new double[][] {log.time(), round(log.voltage()), round(log.current())},
        log.toString());
  }

  private static double[] round(double[] values) {
    return Arrays.stream(values).map(value -> Math.rint(1e6 * value) / 1e6).toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,voltage,current/5,4.1,0/15,4.1,0/25,4,1.5/35,3.99,1.5",
        "\uFEFFTime (s);Voltage (V);Current (A)\r/0;4,1;0\r/\r/10;4,1;0\r/20;4;-1,5\r/30;3,99;-1,5\r/",
        "timestamp_ms,I_mA,U_mV,/0,0,4100,/10000,0,4100,/20000,-1500,4000,/30000,-1500,3990,",
        "Cell,10\" lead/Nominal Voltage, 3.7//Step Time,Prog Time,Voltage,Current/,,[mV],[A]/0:00:01,23:59:50,4100,0/0:00:01,24:00:00,4100,0/0:00:01,24:00:10,4000,-1.5/0:00:01,24:00:20,3990,-1.5",
        "Date Time\tVoltage\tCurrent/12\\31\\2020 11:59:50 PM\t4.1\t0/1\\1\\2021 12:00:00 AM\t4.1\t0/1\\1\\2021 12:00:10 AM\t4\t1.5/1\\1\\2021 12:00:20 AM\t3.99\t1.5",
        "# time\\s Ewe\\V I\\mA/0 4.1 0/10 4.1 0/20 4 -1500/30 3.99 -1500",
        "time,V,I/23:59:50,4.1,0/00:00:00,nan,0/00:00:10,4,1.5/00:00:20,3.99,1.5/00:00:30,3.",
        "Timestamp,pm.vbat,pm.extCurr/16767216,4.1,0/0,4.1,0/10000,4,1.5/20000,3.99,1.5"
      })
  void theSameLogReadsTheSameHoweverItIsWritten(String text) throws IOException {
    assertUsual(read(text, new LogOptions()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      voltage,current/4.1,0/4,1            | --rate
      t,V,voltage/0,4,4/1,4,4              | --column voltage=NAME
      time,V/0,4/10,4/20,4                 | --unit time=UNIT
      t,V/0,400/1,400                      | --unit voltage=UNIT
      t,V,I/0,4,0/1,3.9,1500               | --unit current=UNIT
      t,V (kV)/0,4/1,4                     | none of [V, mV]
      t,V,I/0,4,1/1,4,1/2,4,1              | --discharge positive
      0,4.1/1,4                            | --column time=1
      t,V/0,4/1,four/2,4                   | log.csv:3: column 2 must be a number
      t,V/0,n.a./1,4/2,4                   | log.csv:2: column 2 must be a number
      t,V,I/0,4,/1,4,                      | the column "I" has no values
      t,V/5,4/1,4/2,4                      | log.csv:3: time runs backwards
      t,V                                  | log.csv:1: no row of numbers
      """)
  void whatIsAmbiguousOrWrongIsRefusedWithItsRemedy(String text, String remedy) {
    String message =
        assertThrows(BadInputException.class, () -> read(text, new LogOptions())).getMessage();
    assertTrue(message.contains("log.csv") && message.contains(remedy), message);
  }

  @Test
  void optionsSettleEachOfThose() throws IOException {
    assertUsual(
        read(
            "0,4100/0,4100/-1500,4000/-1500,3990",
            new LogOptions()
                .withRate(0.1)
                .withColumn("current", "1")
                .withColumn("voltage", "2")
                .withUnit("current", "mA")
                .withDischarge(LogOptions.Discharge.NEGATIVE)));
    assertUsual(
        read(
            "time,V,voltage,I/0,4.1,0,0/10,4.1,0,0/20,4,0,1.5/30,3.99,0,1.5",
            new LogOptions().withColumn("voltage", "v").withUnit("time", "s")));
  }

  /** Rows, seconds, and the first and last voltage, as each file's source gives them. */
  @ParameterizedTest
  @CsvSource({
    "cells/lg-18650hg2/549_C20DisCh.csv, 2423, 145116.99, 4.17604, 4.18799",
    "cells/lg-18650hg2/551_Cap_1C.csv, 397, 3921.469, 4.19271, 3.07158",
    "cells/lg-18650hg2/hppc.csv, 48048, 80202.541, 4.18529, 2.86172",
    "cells/nissan-leaf-2013/cell-discharge-bitrode-2c.csv, 2507, 75659.8, 4.062, 4.172",
    "cells/nissan-leaf-2013/cell-discharge-bitrode-3c.csv, 2684, 86375.7, 3.991, 4.168",
    "crazyflie/nanobench/B3_figure8_slow_rep1.csv, 2674, 26.74, 4.12786, 4.0434",
    "crazyflie/usd-crazypad/E8_log00, 2604, 25.736, 3.811, 3.425",
    "crazyflie/usd-crazypad/E8_log01, 2603, 25.726, 3.784, 3.399"
  })
  @Tag(OutsideData.TAG)
  void realLogsReadAsTheyAre(String name, int rows, double seconds, double first, double last) {
    Log log = Logs.read(OutsideData.file(name).toString());
    assertArrayEquals(
        new double[] {rows, seconds, first, last},
        new double[] {log.rows(), log.duration(), log.voltage()[0], log.voltage()[log.rows() - 1]},
        1e-3);
    assertTrue(
        name.startsWith("cells")
            ? log.toString().contains("discharge is negative")
            : log.has(Log.Signal.Z),
        log.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"cf2.1-stock-prop.csv", "cf21_stock2.csv"})
  @Tag(OutsideData.TAG)
  void theThrustStandNeedsOnlyARate(String name) {
    Log log =
        Logs.read(
            OutsideData.file("crazyflie/thrust-stand/" + name), new LogOptions().withRate(10));
    assertTrue(
        log.toString().contains("\"v[V]\"") && log.toString().contains("discharge is positive"),
        log.toString());
  }

  @Test
  void aVersionOneSdCardLogIsReadWholeOrCutOff() throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(200)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0xBC)
            .putShort((short) 1)
            .putShort((short) 1)
            .putShort((short) 7)
            .put("e\0".getBytes(StandardCharsets.UTF_8))
            .putShort((short) 2)
            .put("pm.vbat(e)\0stateEstimate.z(f)\0".getBytes(StandardCharsets.UTF_8));
    // 0x4380 is 3.75 as a half-precision number.
    IntStream.range(0, 3)
        .forEach(
            row ->
                bytes
                    .putShort((short) 7)
                    .putInt(1000 + 100 * row)
                    .putShort((short) 0x4380)
                    .putFloat(row));
    CRC32 checksum = new CRC32();
    checksum.update(bytes.array(), 0, bytes.position());
    bytes.putInt((int) checksum.getValue());
    Log whole =
        Logs.read(
            Files.write(folder.resolve("log00"), Arrays.copyOf(bytes.array(), bytes.position()))
                .toString());
    assertArrayEquals(
        new double[][] {{0, 0.1, 0.2}, {3.75, 3.75, 3.75}, {0, 1, 2}},
        new double[][] {whole.time(), whole.voltage(), whole.values(Log.Signal.Z)});
    Log cut =
        Logs.read(
            Files.write(folder.resolve("log01"), Arrays.copyOf(bytes.array(), bytes.position() - 7))
                .toString());
    assertTrue(
        cut.rows() == 2
            && cut.toString().contains("checksum")
            && !whole.toString().contains("checksum"),
        cut.toString());
  }

  @Property(tries = 300, seed = "15")
  @net.jqwik.api.Tag(OutsideData.TAG)
  void aDamagedLogGivesALogOrARefusal(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path source =
        OutsideData.file(
            random.nextBoolean()
                ? "crazyflie/usd-crazypad/E8_log00"
                : "cells/lg-18650hg2/551_Cap_1C.csv");
    byte[] bytes = Arrays.copyOf(Files.readAllBytes(source), random.nextInt(1, 2500));
    random
        .ints(random.nextInt(4), 0, bytes.length)
        .forEach(i -> bytes[i] = (byte) random.nextInt(256));
    Path file = Files.write(Path.of("lib/target/damaged-log"), bytes);
    try {
      assertTrue(Logs.read(file.toString()).rows() >= 2);
    } catch (BadInputException e) {
      assertTrue(e.getMessage().startsWith(file.toString()), e.getMessage());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SoC (%),OCV (V)/100,4.2/50,3.8/0,3",
        "0;3/0,5;3,8/1;4,2",
        "Voltage [mV],DoD/4200,0%/3800,50%/3000,100%"
      })
  void aDatasheetsTableIsACurve(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("ocv.csv"), text.replace('/', '\n'));
    assertArrayEquals(
        new double[][] {{0, 3}, {0.5, 3.8}, {1, 4.2}},
        CurveTables.read(file).orElseThrow().points());
    assertEquals(Optional.empty(), CurveTables.read(Path.of("data/logs/drive.csv")));
  }
}

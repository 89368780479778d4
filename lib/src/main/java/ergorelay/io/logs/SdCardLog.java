package ergorelay.io.logs;

import ergorelay.io.BadInputException;
import ergorelay.io.LogOptions;
import ergorelay.io.text.TextFiles;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Reads the binary log of the Crazyflie's SD-card deck, versions 1 and 2. A header lists kinds of
 * event with their variables; records and a checksum follow. All is little-endian.
 */
public final class SdCardLog {
  private static final int MOST_MEGABYTES = 64;
  private static final byte MAGIC = (byte) 0xBC;
  private static final String TYPES = "BbHhIife";

  /** A kind of record: each variable's name, and its type's letter. */
  private record Event(List<String> names, String types) {}

  private SdCardLog() {}

  public static boolean isOne(Path file) {
    byte[] head = TextFiles.head(file, 3);
    return head.length == 3 && head[0] == MAGIC && head[2] == 0;
  }

  public static RawLog read(Path file, LogOptions options) {
    ByteBuffer bytes =
        ByteBuffer.wrap(TextFiles.bytes(file, MOST_MEGABYTES)).order(ByteOrder.LITTLE_ENDIAN);
    int version = bytes.position(1).getShort();
    if (version != 1 && version != 2) {
      throw new BadInputException(
          file, "version " + version + " of the SD-card log is not known; 1 and 2 are");
    }
    Map<Short, Event> events = header(file, bytes);
    // Of several kinds of event, the one that tells most is the log.
    Event main =
        Collections.max(
            events.values(),
            Comparator.comparingInt(event -> Column.among(event.names(), options).size()));
    Map<Quantity, Column> columns =
        RawLog.choose(
            Column.among(main.names(), options),
            options,
            cause -> new BadInputException(file, cause));
    CRC32 checksum = new CRC32();
    checksum.update(bytes.array(), 0, bytes.limit() - 4);
    boolean whole = (int) checksum.getValue() == bytes.getInt(bytes.limit() - 4);
    bytes.limit(Math.max(bytes.position(), bytes.limit() - (whole ? 4 : 0)));
    try {
      for (Event event = next(events, bytes); event != null; event = next(events, bytes)) {
        double[] values = record(event, version, bytes);
        if (event.equals(main)
            && columns.values().stream()
                .allMatch(column -> Double.isFinite(values[column.index]))) {
          columns.values().forEach(column -> column.add(values[column.index]));
        }
      }
    } catch (BufferUnderflowException e) {
      // The last record is cut off, and the missing checksum tells of that.
    }
    return new RawLog(
        file,
        columns,
        whole
            ? List.of()
            : List.of(
                "warning: the checksum is missing or wrong, so the log was cut off or damaged; its whole records are used"),
        false);
  }

  private static @Nullable Event next(Map<Short, Event> events, ByteBuffer bytes) {
    return bytes.hasRemaining() ? events.get(bytes.getShort()) : null;
  }

  private static Map<Short, Event> header(Path file, ByteBuffer bytes) {
    Map<Short, Event> events = new LinkedHashMap<>();
    try {
      for (int left = Short.toUnsignedInt(bytes.getShort()); left > 0; left--) {
        short id = bytes.getShort();
        text(bytes);
        List<String> names = new ArrayList<>(List.of("timestamp_ms"));
        StringBuilder types = new StringBuilder();
        for (int variables = Short.toUnsignedInt(bytes.getShort()); variables > 0; variables--) {
          String variable = text(bytes);
          if (!variable.matches(".+\\([" + TYPES + "]\\)")) {
            throw new BadInputException(
                file,
                "byte " + bytes.position() + ": a variable of the SD-card log has no known type");
          }
          names.add(variable.substring(0, variable.length() - 3));
          types.append(variable.charAt(variable.length() - 2));
        }
        events.put(id, new Event(names, types.toString()));
      }
    } catch (BufferUnderflowException e) {
      throw new BadInputException(file, "the SD-card log ends within its header");
    }
    if (events.isEmpty()) {
      throw new BadInputException(file, "the SD-card log lists no events");
    }
    return events;
  }

  /** The time in milliseconds, and then each variable. */
  private static double[] record(Event event, int version, ByteBuffer bytes) {
    double[] values = new double[event.names().size()];
    values[0] = version == 1 ? Integer.toUnsignedLong(bytes.getInt()) : bytes.getLong() / 1e3;
    for (int i = 1; i < values.length; i++) {
      values[i] =
          switch (event.types().charAt(i - 1)) {
            case 'B' -> Byte.toUnsignedInt(bytes.get());
            case 'b' -> bytes.get();
            case 'H' -> Short.toUnsignedInt(bytes.getShort());
            case 'h' -> bytes.getShort();
            case 'I' -> (double) Integer.toUnsignedLong(bytes.getInt());
            case 'i' -> (double) bytes.getInt();
            case 'f' -> (double) bytes.getFloat();
            default -> half(bytes.getShort());
          };
    }
    return values;
  }

  private static double half(short bits) {
    int exponent = bits >> 10 & 31;
    double size =
        exponent == 31
            ? Double.NaN
            : Math.scalb(
                (bits & 1023) + (exponent == 0 ? 0.0 : 1024.0), Math.max(1, exponent) - 25);
    return bits < 0 ? -size : size;
  }

  private static String text(ByteBuffer bytes) {
    StringBuilder text = new StringBuilder();
    for (byte next = bytes.get(); next != 0; next = bytes.get()) {
      text.append((char) (next & 255));
    }
    return text.toString();
  }
}

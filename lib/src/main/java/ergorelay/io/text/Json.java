package ergorelay.io.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ergorelay.io.BadInputException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.OptionalInt;

/** Reads JSON, and writes JSON that has the same bytes on every system. */
public final class Json {
  private static final int MOST_MEGABYTES = 128;

  private Json() {}

  /** Refuses a file that is not JSON, or says that it is of another version. */
  public static JsonNode read(Path file, int format) {
    JsonNode root;
    try {
      root = new ObjectMapper().readTree(TextFiles.bytes(file, MOST_MEGABYTES));
    } catch (IOException e) {
      throw new BadInputException(file, "this is not valid JSON");
    }
    if (root.path("format").asInt() != format) {
      throw new BadInputException(file, "this release reads results of format " + format);
    }
    return root;
  }

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** To nine digits, or null where there is no such figure. */
  public static void putFigure(ObjectNode node, String key, double value) {
    if (Double.isFinite(value)) {
      node.put(key, BigDecimal.valueOf(value).round(new MathContext(9)).doubleValue());
    } else {
      node.putNull(key);
    }
  }

  public static void putCount(ObjectNode node, String key, OptionalInt count) {
    count.ifPresentOrElse(value -> node.put(key, value), () -> node.putNull(key));
  }

  public static String text(ObjectNode root) {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    StringWriter text = new StringWriter();
    // An ObjectMapper takes longer to set up than a plan's summary takes to write.
    try (JsonGenerator json = new JsonFactory().createGenerator(text);
        JsonParser tree = root.traverse()) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(indenter).withArrayIndenter(indenter));
      tree.nextToken();
      json.copyCurrentStructure(tree);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }
}

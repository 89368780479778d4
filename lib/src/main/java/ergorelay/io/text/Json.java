package ergorelay.io.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalInt;

/** Writes JSON that has the same bytes on every system. */
public final class Json {
  private Json() {}

  public static ObjectNode object() {
    return new ObjectMapper().createObjectNode();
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
    try {
      return new ObjectMapper()
              .writer(
                  new DefaultPrettyPrinter()
                      .withObjectIndenter(indenter)
                      .withArrayIndenter(indenter))
              .writeValueAsString(root)
          + "\n";
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }
}

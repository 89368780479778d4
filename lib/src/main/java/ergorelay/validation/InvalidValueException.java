package ergorelay.validation;

/** A value that makes no sense, with the key under which a scenario file holds it. */
public final class InvalidValueException extends IllegalArgumentException {
  private final String key;

  /**
   * Names a fault.
   *
   * @param key dotted path relative to the object being built, such as {@code agents.2.station}
   * @param message the cause, readable without the key
   */
  public InvalidValueException(String key, String message) {
    super(message);
    this.key = key;
  }

  /** The message, which is never null. */
  public String reason() {
    return String.valueOf(getMessage());
  }

  public String key() {
    return key;
  }
}

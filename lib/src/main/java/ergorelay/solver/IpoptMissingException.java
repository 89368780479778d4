package ergorelay.solver;

/** No IPOPT library could be loaded. The message says how to install one. */
public final class IpoptMissingException extends RuntimeException {
  IpoptMissingException(String message) {
    super(message);
  }
}

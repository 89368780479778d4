package ergorelay.solver;

import ergorelay.validation.Internal;

/** No IPOPT library could be loaded. The message says how to install one. */
public final class IpoptMissingException extends RuntimeException {
  @Internal
  public IpoptMissingException(String message) {
    super(message);
  }
}

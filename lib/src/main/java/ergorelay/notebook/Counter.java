package ergorelay.notebook;

import java.util.function.Consumer;

/** Shows a long cell's progress on one line, which it writes over. Several threads may share it. */
public final class Counter implements Consumer<Object> {
  private final int total;
  private final String what;
  private int done;

  /** Counts up to so many of something, such as 16 "runs". */
  public Counter(int total, String what) {
    this.total = total;
    this.what = what;
    show();
  }

  @Override
  public synchronized void accept(Object finished) {
    done++;
    show();
  }

  private void show() {
    System.out.print("\r" + done + " of " + total + " " + what + (done == total ? "\n" : ""));
    System.out.flush();
  }
}

package quadricfit.plugin.output;

import quadricfit.core.QuadricException;

/** An output that cannot be written, which unlike a bad input ends a batch. */
public final class OutputFailure extends QuadricException {
  private static final long serialVersionUID = 1L;

  public OutputFailure(QuadricException cause) {
    super(cause.reason(), cause);
  }
}

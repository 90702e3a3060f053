package quadricfit.fit;

import quadricfit.core.Text;

/** One thing that was found about a fit. A fit's note is its findings in words. Immutable. */
public final class Finding {
  private final Cause cause;
  private final String evidence;
  private final String advice;

  /** Evidence and advice are whole sentences; the advice may be empty. */
  public Finding(Cause cause, String evidence, String advice) {
    this.cause = cause;
    this.evidence = evidence;
    this.advice = advice;
  }

  public static Finding remark(String sentence) {
    return new Finding(Cause.REMARK, sentence, "");
  }

  public Cause cause() {
    return cause;
  }

  /** What was seen. */
  public String evidence() {
    return evidence;
  }

  /** What would help. */
  public String advice() {
    return advice;
  }

  @Override
  public String toString() {
    return Text.sentences(evidence, advice);
  }
}

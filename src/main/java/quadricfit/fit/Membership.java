package quadricfit.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import quadricfit.points.Channel;
import quadricfit.points.Points;
import quadricfit.points.Positions;

/** Which fit each of some points belongs to. */
public final class Membership {
  private Membership() {}

  /**
   * For each point, the number from 1 of the first row whose fit has it as an inlier, or 0. A
   * mesh's copies of a vertex share one number, unless they are in different groups.
   */
  public static int[] of(Points points, List<Row> rows) {
    Positions positions = new Positions(points);
    int[] ofFirstCopy = new int[points.size()];
    Map<String, Integer> byLabel = new HashMap<>();
    for (int number = rows.size(); number > 0; number--) {
      Fit fit = rows.get(number - 1).fit();
      if (fit != null && fit.hasPoints()) {
        byLabel.put(fit.label(), number);
        for (int inlier : fit.residuals().inlierIndices()) {
          int first = positions.first(fit.residuals().points().get(inlier));
          if (first >= 0) {
            ofFirstCopy[first] = number;
          }
        }
      }
    }
    double[] groups = points.channel(Channel.GROUP);
    return IntStream.range(0, points.size())
        .map(
            i -> {
              int number =
                  Double.isFinite(points.get(i).norm())
                      ? ofFirstCopy[positions.first(points.get(i))]
                      : 0;
              return number > 0 && groups != null
                  ? byLabel.getOrDefault(points.groupNames().get((int) groups[i]), 0)
                  : number;
            })
        .toArray();
  }
}

package quadricfit.picture;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import quadricfit.core.Text;

/** A white image to draw on, with the text styles of all pictures. */
public final class Sketch {
  public static final Color INK = new Color(0x222222);
  public static final Color FAINT = new Color(0xcccccc);

  public final BufferedImage image;
  public final Graphics2D graphics;

  public Sketch(int width, int height) {
    image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
  }

  /** Writes text whose start (0), middle (0.5) or end (1) is at x. */
  public void text(String text, double x, double y, double anchor) {
    font(Font.PLAIN, 13);
    graphics.drawString(
        text, (float) (x - anchor * graphics.getFontMetrics().stringWidth(text)), (float) y);
  }

  public void title(String text, int x, int y) {
    font(Font.BOLD, 15);
    graphics.drawString(text, x, y);
  }

  /** Writes wrapped text, and returns the height of the next line. */
  public int paragraph(String text, int x, int top, int width) {
    font(Font.PLAIN, 13);
    int y = top;
    String line = "";
    for (String word : text.split(" ", -1)) {
      if (!line.isEmpty() && graphics.getFontMetrics().stringWidth(line + " " + word) > width) {
        text(line, x, y, 0);
        y += 18;
        line = "";
      }
      line = Text.sentences(line, word);
    }
    text(line, x, y, 0);
    return y + 18;
  }

  public void line(double x1, double y1, double x2, double y2, Color color) {
    graphics.setColor(color);
    graphics.draw(new Line2D.Double(x1, y1, x2, y2));
  }

  public void dot(double x, double y, double radius, Color color) {
    graphics.setColor(color);
    graphics.fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
  }

  private void font(int style, int size) {
    graphics.setColor(INK);
    graphics.setFont(new Font(Font.SANS_SERIF, style, size));
  }
}

package quadricfit.plugin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Fails the first attempt at each stage's second task, after all its work. Each attempt leaves a
 * file that is named for its process and its number.
 */
public final class FailingOnce implements SparkPlugin {
  static final String FOLDER = "spark.test.attempts";

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new ExecutorPlugin() {
      private Path folder;

      @Override
      public void init(PluginContext context, Map<String, String> extra) {
        folder = Path.of(context.conf().get(FOLDER));
      }

      @Override
      public void onTaskStart() {
        TaskContext task = TaskContext.get();
        try {
          Files.writeString(
              folder.resolve(ProcessHandle.current().pid() + "-" + task.attemptNumber()), "");
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        if (task.partitionId() == 1 && task.attemptNumber() == 0) {
          task.addTaskCompletionListener(
              (TaskCompletionListener)
                  done -> {
                    throw new IllegalStateException("The test fails this task.");
                  });
        }
      }
    };
  }
}

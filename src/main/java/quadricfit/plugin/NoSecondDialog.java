package quadricfit.plugin;

import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Tells SciJava that a command of ours has all its inputs, since each has a default, and that it
 * shows its own results. SciJava would ask for every key, and try to display the rows.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class NoSecondDialog extends AbstractPreprocessorPlugin {
  @Override
  public void process(Module module) {
    if (module.getDelegateObject() instanceof QuadricCommand) {
      module.getInfo().inputs().forEach(input -> module.resolveInput(input.getName()));
      module.getInfo().outputs().forEach(output -> module.resolveOutput(output.getName()));
    }
  }
}

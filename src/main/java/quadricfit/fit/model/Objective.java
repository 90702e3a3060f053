package quadricfit.fit.model;

/** Something to minimise over a model's parameters. */
public interface Objective {
  Evaluation at(Model model);
}

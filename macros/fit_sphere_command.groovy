#@ File input
#@ CommandService commands
import quadricfit.plugin.FitQuadric

// The inputs are the macro keys. "false" keeps SciJava from opening a dialog of its own.
def module = commands.run(FitQuadric, false, "path", input.path, "type", "sphere", "outliers", true).get()
def row = module.getOutput("rows")[0]
println "radius ${row.get('Radius')} +/- ${row.get('SD_Radius')}, ${row.text('Status')}"

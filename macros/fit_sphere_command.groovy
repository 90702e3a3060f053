#@ File input
#@ CommandService commands
import quadricfit.plugin.FitQuadric

// The inputs are the macro keys. An ImagePlus may be given for "image".
def module = commands.run(FitQuadric, true, "path", input.path, "type", "sphere", "outliers", true).get()
def row = module.getOutput("rows")[0]
println "radius ${row.get('Radius')} +/- ${row.get('SD_Radius')}, ${row.text('Status')}"

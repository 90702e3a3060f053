#@ File input
#@ CommandService commands
from quadricfit.plugin import FitQuadric

# The inputs are the macro keys. An ImagePlus may be given for "image".
module = commands.run(FitQuadric, True, {"path": input.path, "type": "sphere", "outliers": True}).get()
row = module.getOutput("rows")[0]
print("radius %s +/- %s, %s" % (row.get("Radius"), row.get("SD_Radius"), row.text("Status")))

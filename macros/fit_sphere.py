#@ File input
from quadricfit import Quadrics

points = Quadrics.read(input.path)
fit = Quadrics.fit(points, Quadrics.options("sphere").outliers(True))
print("radius %s +/- %s, %s" % (fit.get("Radius"), fit.get("SD_Radius"), fit.status()))

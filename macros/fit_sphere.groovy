#@ File input
import quadricfit.Quadrics

def points = Quadrics.read(input.path)
def fit = Quadrics.fit(points, Quadrics.options("sphere").outliers(true))
println "radius ${fit.get('Radius')} +/- ${fit.get('SD_Radius')}, ${fit.status()}"

#@ File input
// Calibrates a magnetometer or accelerometer: matrix * (reading - offset) has a length of 1.
import quadricfit.Quadrics

def fit = Quadrics.fit(Quadrics.read(input.path), "ellipsoid")
println "status ${fit.status()} ${fit.note()}"
println "offset ${fit.get('X')} ${fit.get('Y')} ${fit.get('Z')}"
fit.toSphere().each { row -> println "matrix ${row.join(' ')}" }

// A line as the Recorder wrote it after a rectangle was dragged in the 3D Viewer.
// "region" holds the camera and the outline, so it selects the same points with or without a viewer.
run("Fit Quadric (Direct)...", "sample=ellipsoid type=ellipsoid region=314.8304,-70.33911,198.625,32536.55,-36.41751,277.165,240.2264,27462.96,-0.08057386,-0.1611477,0.3729774,95.66416,-0.1945225,-0.389045,0.9004471,230.9537;94,204,290,204,290,388,94,388");
print("A = " + getResult("A", nResults - 1));

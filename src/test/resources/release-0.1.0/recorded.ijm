run("Fit Quadric (Direct)...", "source=sample sample=ellipsoid type=ellipsoid region=314.8304,-70.33911,198.625,32536.55,-36.41751,277.165,240.2264,27462.96,-0.08057386,-0.1611477,0.3729774,95.66416,-0.1945225,-0.389045,0.9004471,230.9537;94,204,290,204,290,388,94,388");
run("Fit Quadric...", "source=sample front_only=true sample=ellipsoid type=ellipsoid region=314.8304,-70.33911,198.625,32536.55,-36.41751,277.165,240.2264,27462.96,-0.08057386,-0.1611477,0.3729774,95.66416,-0.1945225,-0.389045,0.9004471,230.9537;94,204,290,204,290,388,94,388");
run("Fit Quadric...", "source=sample sample=pipe type=circular-cylinder outliers=true sigma=[0,3; 0,3; 0,3]");
run("Fit Quadric...", "source=sample sample=cone type=auto");
run("Fit Quadric...", "source=sample sample=pipe type=cylinder fix_radius=11 fix_axis=[-1 6 2]");
run("Fit Quadric (Bayesian)...", "source=sample sample=ellipsoid type=ellipsoid proportions=3:2:1 strength=2");
run("Grow Quadric Region...", "source=sample sample=pipe type=cylinder seed=14.209296027877619,16.504089708623237,5.173583124476178");

// Fits a sphere to every scan in a folder, ignoring clutter. Needs no display.
// The argument is "folder|results.csv".
arguments = split(getArgument(), "|");
folder = arguments[0];
csv = arguments[1];

run("Fit Quadric...", "path=&folder type=sphere outliers=true output=&csv");
for (row = 0; row < nResults; row++)
    print(getResultLabel(row) + ": radius " + d2s(getResult("Radius", row), 4) + ", " + getResultString("Status", row));

// @String(label="Folder of scans") folder
// @String(label="CSV file") csv

// Fits a sphere to every scan in a folder, ignoring clutter. Needs no display.
// Fiji's --run fills in the two parameters above. Elsewhere, the argument is "folder|results.csv".
if (getArgument() != "") {
    arguments = split(getArgument(), "|");
    folder = arguments[0];
    csv = arguments[1];
}

run("Fit Quadric...", "path=&folder type=sphere outliers=true output=&csv");
for (row = 0; row < nResults; row++)
    print(getResultLabel(row) + ": radius " + d2s(getResult("Radius", row), 4) + ", " + getResultString("Status", row));

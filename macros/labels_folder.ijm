// Fits an ellipsoid to every label of every image in a folder, and writes one CSV file.
// The argument is "folder|results.csv", or "folder|results.csv|3/20" for one job of twenty.
if (getArgument() == "") arguments = newArray(getDirectory("Folder of label images"), getDirectory("home") + "quadrics.csv");
else arguments = split(getArgument(), "|");
folder = arguments[0];
csv = arguments[1];
part = "1/1";
if (arguments.length > 2) part = arguments[2];

run("Fit Quadrics to Labels...", "path=&folder type=ellipsoid part=&part output=&csv");
print("The rows are in " + csv);

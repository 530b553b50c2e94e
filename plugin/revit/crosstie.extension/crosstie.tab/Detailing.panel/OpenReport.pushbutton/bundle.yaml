title: "Open\nReport"
tooltip: Open the last report in the browser.
context: doc-project
min_revit_version: 2022

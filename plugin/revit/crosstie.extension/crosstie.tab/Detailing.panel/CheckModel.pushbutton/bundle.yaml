title: "Check\nModel"
tooltip: Export this model and check its detailing in the background.
context: doc-project
min_revit_version: 2022
engine:
  persistent: true

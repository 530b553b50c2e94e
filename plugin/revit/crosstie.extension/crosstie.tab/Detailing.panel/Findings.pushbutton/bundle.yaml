title: "Findings"
tooltip: List what failed, then select and zoom to the one chosen.
context: doc-project
min_revit_version: 2022

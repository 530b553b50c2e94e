title: "Settings"
tooltip: Set the paths of crosstie, its settings and the force table.
context: zero-doc
min_revit_version: 2022

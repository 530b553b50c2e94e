layout:
  - CheckModel
  - Findings
  - OpenReport
  - Settings

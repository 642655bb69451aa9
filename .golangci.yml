version: "2"
linters:
  default: standard
  enable: [errorlint, gocritic, lll, misspell, modernize, nilerr, revive, unconvert, unparam, usetesting, wastedassign]
  settings:
    lll:
      line-length: 120
      tab-width: 4
    gocritic:
      # Appending to one slice to make another is deliberate where it occurs.
      disabled-checks: [appendAssign]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0

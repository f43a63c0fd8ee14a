version: "2"
run:
  allow-serial-runners: true
linters:
  enable:
    - depguard
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
  settings:
    depguard:
      rules:
        # The agreement of the two sides means something only while they are independent.
        bounds:
          files: ["${base-path}/bounds/**"]
          deny:
            - pkg: github.com/mebcheck/mebcheck/montecarlo
              desc: bounds and montecarlo never import each other
            - pkg: github.com/mebcheck/mebcheck/internal/octagons
              desc: the formulas are held against the built partition, so they must not use it
        montecarlo:
          files: ["${base-path}/montecarlo/**"]
          deny:
            - pkg: github.com/mebcheck/mebcheck/bounds
              desc: bounds and montecarlo never import each other
        checker:
          files: ["${base-path}/montecarlo/feasible/**", "!$test"]
          deny:
            - pkg: github.com/mebcheck/mebcheck/montecarlo/assign
              desc: the checker shares no logic with the algorithms
        algorithms:
          files: ["${base-path}/montecarlo/assign/**", "!$test"]
          deny:
            - pkg: github.com/mebcheck/mebcheck/montecarlo/feasible
              desc: the checker shares no logic with the algorithms
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable:
    - gofmt

version: "2"

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - errorlint
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
  settings:
    errcheck:
      exclude-functions: # files that are written have their errors checked by hand
        - (*os.File).Close
        - (io.Closer).Close
        - (net.Listener).Close
        - (*github.com/gofrs/flock.Flock).Close
        - fmt.Fprintln
        - os.Remove
        - os.RemoveAll
    revive:
      rules:
        - name: exported
          arguments: [disableStutteringCheck]
        - name: package-comments
        - name: var-naming
        - name: error-return
        - name: error-naming
        - name: indent-error-flow
        - name: unreachable-code
        - name: redefines-builtin-id
  exclusions:
    generated: strict

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes: [github.com/hamdec/hamdec]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

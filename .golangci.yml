version: "2"

run:
  build-tags: [consumers]

linters:
  default: standard
  enable: [errorlint, gocritic, intrange, lll, nilerr, unconvert, unparam, usestdlibvars, wastedassign]
  settings:
    lll:
      line-length: 160
      tab-width: 4
    errcheck:
      exclude-functions:
        # Only read from.
        - (*os.File).Close
        - (io/fs.File).Close
        # Standard output is buffered, and its Flush reports the first failure.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
  exclusions:
    generated: disable
    rules:
      - path: _test\.go
        source: defer os\.RemoveAll
        linters: [errcheck]
      - path: (^|/)out/
        linters: [lll]

formatters:
  enable: [gofmt]

package main

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
)

// writeFindings prints findings as a command's result.
func (a *app) writeFindings(findings []diag.Finding, format string) error {
	a.progress.clear()
	switch format {
	case formatJSON:
		return writeJSON(a.stdout, append([]diag.Finding{}, findings...))
	case formatGitHub:
		fmt.Fprint(a.stdout, annotations(findings))
	default:
		fmt.Fprint(a.stdout, findingLines(findings))
	}
	return nil
}

// report writes findings as messages.
func (a *app) report(findings []diag.Finding) {
	if len(findings) > 0 {
		a.progress.clear()
		fmt.Fprint(a.stderr, findingLines(findings))
	}
}

func findingLines(findings []diag.Finding) string {
	var out strings.Builder
	for _, f := range findings {
		out.WriteString(diag.OneLine(f.String()) + "\n")
	}
	return out.String()
}

// annotations writes findings as workflow commands of GitHub Actions.
func annotations(findings []diag.Finding) string {
	escapes := []string{"%", "%25", "\r", "%0D", "\n", "%0A"}
	data := strings.NewReplacer(escapes...)
	property := strings.NewReplacer(append(escapes, ":", "%3A", ",", "%2C")...)
	var out strings.Builder
	for _, f := range findings {
		level := f.Severity.String()
		if f.Severity == diag.Note {
			level = "notice"
		}
		fmt.Fprintf(&out, "::%s file=%s,line=%d,col=%d,title=%s::%s\n",
			level, property.Replace(f.File), max(1, f.Line), max(1, f.Col), f.Rule, data.Replace(f.Message))
	}
	return out.String()
}

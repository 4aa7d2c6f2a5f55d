package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/internal/importer/report"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/output/outdir"
	"github.com/panelgen/panelgen/internal/panel"
)

// checkReportPath refuses a path before any file is read or written. A report may replace only another report.
func checkReportPath(path, out string, force bool) error {
	if out != "" && namesFolder(out) {
		return errors.New("a report is for one spec; name that with -o or --into")
	}
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".html" && extension != ".htm" {
		return fmt.Errorf("--report %s names no web page; give a file that ends in .html", path)
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return fmt.Errorf("%s is not a regular file; choose another name", path)
	}
	old, _ := textfile.ReadFile(path, report.MaxSize) // what cannot be read is no report
	if !force && !bytes.Contains(old, []byte(report.Signature)) {
		return fmt.Errorf("%s exists, and is no report; move it away, or overwrite it with --force", path)
	}
	return nil
}

func (a *app) writeReport(path string, p *panel.Panel, files []report.File) error {
	page, err := report.Write(a.ctx, p, files)
	if err != nil {
		return err
	}
	return outdir.Create(filepath.Dir(path), map[string][]byte{filepath.Base(path): page}, true)
}

package datasheet_test

import (
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/testkit"
)

// BenchmarkPDF imports each real sheet, and times pdftotext on the same file.
func BenchmarkPDF(b *testing.B) {
	testkit.Need(b, "pdftotext", "pdftoppm", "tesseract")
	for _, sheet := range readLabels(b, "pdf/timing.tsv") {
		b.Run(sheet["table"]+"/"+sheet["name"], func(b *testing.B) {
			path := testkit.Shared(b, "datasheets/pdf/"+sheet["name"]+".pdf")
			data := []byte(testkit.Read(b, path))
			var baseline time.Duration
			for range b.N {
				b.StopTimer()
				start := time.Now()
				testkit.Must(exec.Command("pdftotext", path, "-").Output())
				baseline += time.Since(start)
				b.StartTimer()
				sourcetest.Read(filepath.Base(path), data)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(baseline), "x-pdftotext")
		})
	}
}

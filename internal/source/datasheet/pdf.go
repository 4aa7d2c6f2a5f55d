package datasheet

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/appendix"
	"github.com/panelgen/panelgen/internal/source/datasheet/mapping"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pdf"
	"github.com/panelgen/panelgen/internal/source/datasheet/program"
	"github.com/panelgen/panelgen/internal/source/datasheet/summary"
	"github.com/panelgen/panelgen/internal/source/datasheet/timings"
)

// pdfReader takes each page only as far as the spec needs it.
type pdfReader struct {
	*source.Input
	file *pdf.File
	doc  document
	// troubles are the steps that failed, though the rest could be read.
	troubles []string
	// progress guards done, the number of pages that OCR has finished.
	progress sync.Mutex
	done     int
}

func readPDF(ctx context.Context, in *source.Input) (r source.Reading) {
	reader := pdfReader{Input: in, doc: document{path: in.Path, isPDF: true}}
	var s *sheet
	var err error
	program.Guard(ctx, func(ctx context.Context) { s, err = reader.read(ctx) })
	fail := func(rule, format string, args ...any) diag.Finding {
		return diag.At(0, diag.Error, rule, format, args...)
	}
	var missing *program.MissingError
	switch {
	case errors.As(err, &missing):
		r.Add(fail(source.RuleUnreadable, "a PDF cannot be read, since %v, or import the datasheet's text", err))
	case errors.Is(err, program.ErrInterrupted) || ctx.Err() != nil:
		r.Add(fail(source.RuleUnreadable, "reading the PDF was interrupted"))
	case err != nil:
		r.Add(fail(source.RuleUnreadable, "the PDF cannot be read: %v", err).
			WithRemedy("if it is damaged or needs a password, save a plain copy from a PDF viewer and import that"))
	case s.timings == timings.None && !s.StatesEDID && s.ActiveArea == nil && s.Resolution == [2]int{}:
		for _, trouble := range reader.troubles {
			r.Add(fail(source.RuleUnreadable, "%s", trouble))
		}
		r.Add(fail(source.RuleNoPanel, "the PDF has no timing table, EDID, resolution or active area that can be read").
			WithRemedy("if it is a panel's datasheet, paste its timing table into a text file and import that"))
	default:
		for _, trouble := range reader.troubles {
			s.Omit("", page.Place{}, "%s", trouble)
		}
		for _, p := range reader.file.Pages {
			s.Sheet.ShortSides = append(s.Sheet.ShortSides, p.ShortSide())
		}
		return s.reading()
	}
	return r
}

func (r *pdfReader) trouble(format string, args ...any) {
	r.troubles = append(r.troubles, fmt.Sprintf(format, args...))
}

func (r *pdfReader) read(ctx context.Context) (s *sheet, err error) {
	r.file, err = pdf.Open(ctx, r.Data[pdf.Start(r.Data):])
	if err != nil {
		return nil, err
	}
	if r.file.Cut {
		r.trouble("only the first %d pages are read; "+
			"if the panel is described further on, cut those pages out and import them", pdf.MostPages)
	}
	if r.file.LacksEncoding {
		r.trouble("text in an East Asian font is not read, since poppler's encodings are missing; install them (Debian: poppler-data)")
	}
	// However many pages are slow to draw, there is an end.
	const timeLimit = 3 * time.Minute
	limited, cancel := context.WithTimeoutCause(ctx, timeLimit, fmt.Errorf("the sheet takes more than %v", timeLimit))
	defer cancel()
	canDraw := r.rule(limited, tablePages(r.file.Pages))
	r.readAppendix(limited, canDraw)
	s = r.doc.read()
	if more := headedPages(r.file.Pages, s); canDraw && more != nil {
		canDraw = r.rule(limited, more)
		s = r.doc.read()
	}
	if canDraw {
		s = r.recognize(limited, s)
		r.recognizeDiagram(limited, s)
	}
	return s, context.Cause(ctx)
}

// collect gathers the pages' rows as they are now.
func (r *pdfReader) collect() {
	r.doc.rows, r.doc.plainRows = nil, nil
	for _, p := range r.file.Pages {
		r.doc.rows = append(r.doc.rows, withoutRevisions(p.Rows)...)
		r.doc.plainRows = append(r.doc.plainRows, withoutRevisions(p.Lines)...)
	}
}

func (r *pdfReader) rule(ctx context.Context, pages []*pdf.Page) bool {
	err := eachPage(pages, func(p *pdf.Page) error { return r.file.Rule(ctx, p) })
	r.collect()
	if err != nil {
		r.trouble("tables are read without their rules, and pictures not at all, since %v", err)
	}
	return err == nil
}

// readAppendix looks at the appendix's rules only if its lines leave a byte open or repaired.
func (r *pdfReader) readAppendix(ctx context.Context, canDraw bool) {
	a := appendix.Read(r.doc.rows)
	r.doc.appendix = a
	if a == nil || !canDraw || a.Data != nil && a.Findings == nil {
		return
	}
	r.rule(ctx, appendixPages(r.file.Pages, a))
	ruled := appendix.Read(r.doc.rows)
	if ruled != nil && ruled.Data != nil && (a.Data == nil || len(ruled.Findings) <= len(a.Findings)) {
		r.doc.appendix = ruled
	}
}

func eachPage(pages []*pdf.Page, do func(*pdf.Page) error) error {
	var group errgroup.Group
	group.SetLimit(program.Workers())
	for _, p := range pages {
		group.Go(func() error { return do(p) })
	}
	return group.Wait()
}

// recognize runs OCR on the likeliest pages first, until the sheet has its timings.
func (r *pdfReader) recognize(ctx context.Context, s *sheet) *sheet {
	hinted, others := picturePages(r.file.Pages, s)
	total := len(hinted) + len(others)
	for pages := hinted; len(pages) > 0 || len(others) > 0; {
		if len(pages) == 0 {
			pages, others = nextBatch(others)
		}
		err := eachPage(pages, func(p *pdf.Page) error {
			defer r.step(total)
			return r.file.Recognize(ctx, p, requestFor(p, slices.Contains(hinted, p), s))
		})
		if slices.ContainsFunc(pages, func(p *pdf.Page) bool { return p.Ruled }) {
			r.collect()
			s = r.doc.read()
		}
		if err != nil {
			r.trouble("pictured tables are not read, since %v", err)
			break
		}
		pages = nil
		if !s.needsTable() {
			// The table may go on, or have a fuller twin, on the next page.
			pages = slices.DeleteFunc(others, func(p *pdf.Page) bool { return p.Number != s.tableAt.Page+1 })
			others = nil
		}
		others = stillWorthReading(others, r.file.Pages)
	}
	if r.Progress != nil && r.done > 0 && r.done < total {
		r.Progress(ocrStep, total, total)
	}
	return s
}

// recognizeDiagram reads the labels of a pictured bit diagram. It takes only the mapping from
// them, since the rest of the sheet has been read from sound text.
func (r *pdfReader) recognizeDiagram(ctx context.Context, s *sheet) {
	pages := diagramPages(r.file.Pages, s)
	labels := make([][]page.Row, len(pages))
	err := eachPage(pages, func(p *pdf.Page) (err error) {
		labels[slices.Index(pages, p)], err = r.file.Labels(ctx, p)
		return err
	})
	if err != nil {
		s.Mention(mapping.Key, page.Place{Page: pages[0].Number}, "the diagram of the bits is not read, since %v", err)
	} else if pages != nil {
		summary.LVDSMapping(s.Draft, slices.Concat(s.lines, page.Search(slices.Concat(labels...))))
	}
}

const ocrStep = "reading pictured pages"

func (r *pdfReader) step(total int) {
	r.progress.Lock()
	defer r.progress.Unlock()
	r.done++
	if r.Progress != nil {
		r.Progress(ocrStep, r.done, total)
	}
}

// Package ocr reads pictured text with tesseract. Its confidence is no guide to
// whether a digit is right, so each cell is read in several ways, which vote.
package ocr

import (
	"context"
	"image"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/program"
)

// DPI is the resolution of the pictures. Tesseract is trained on type of that size.
const DPI = 300

// Word is a word and its pixels.
type Word struct {
	Text string
	Box  image.Rectangle
}

// Words reads a whole picture.
func Words(ctx context.Context, picture *image.Gray) ([]Word, error) {
	pages, err := recognize(ctx, []*image.Gray{picture})
	if err != nil {
		return nil, err
	}
	return pages[0], nil
}

// recognizeMany reads pictures in two halves at once, so that the votes of one page do not leave a core idle.
// Tesseract reads each picture by itself, so the readings are the same.
func recognizeMany(ctx context.Context, pictures []*image.Gray, options ...string) ([][]Word, error) {
	middle := firstRun(len(pictures))
	if middle == len(pictures) {
		return recognize(ctx, pictures, options...)
	}
	var first, second [][]Word
	var group errgroup.Group
	group.Go(func() (err error) {
		first, err = recognize(ctx, pictures[:middle], options...)
		return err
	})
	group.Go(func() (err error) {
		second, err = recognize(ctx, pictures[middle:], options...)
		return err
	})
	err := group.Wait()
	return slices.Concat(first, second), err
}

// firstRun returns how many of the pictures the first run of tesseract reads.
func firstRun(pictures int) int {
	const leastPictures = 40 // fewer take no longer than starting tesseract twice
	if pictures < leastPictures {
		return pictures
	}
	return pictures / 2
}

func recognize(ctx context.Context, pictures []*image.Gray, options ...string) ([][]Word, error) {
	const oneBlock = "6" // of text; tesseract's own search for columns tears a table's rows apart
	args := []string{
		"stdin", "stdout", "-l", "eng", "--psm", oneBlock, "--dpi", strconv.Itoa(DPI),
		"-c", "tessedit_do_invert=0", "-c", "tessedit_create_tsv=1",
	}
	tsv, err := program.Run(ctx, encodeTIFF(pictures), "tesseract", append(args, options...)...)
	return parseTSV(string(tsv.Data), len(pictures)), err
}

// parseTSV returns the words of each picture. All words of a line get its height,
// as in a PDF's text, so that a dash or a dot stays in its line.
func parseTSV(tsv string, pictures int) [][]Word {
	const (
		lineLevel = "4"
		wordLevel = "5"
	)
	const ( // of tesseract's TSV
		level      = 0
		pageNumber = 1
		left       = 6
		top        = 7
		width      = 8
		height     = 9
		content    = 11
		columns    = 12
	)
	const tallestLine = DPI / 5 // a taller one holds the text of several rows
	words := make([][]Word, pictures)
	var line image.Rectangle
	for _, record := range strings.Split(tsv, "\n") {
		fields := strings.Split(record, "\t")
		if len(fields) != columns {
			continue
		}
		number := func(i int) int {
			n, _ := strconv.Atoi(fields[i]) // the header's names count as 0
			return n
		}
		picture := number(pageNumber) - 1
		text := strings.TrimSpace(page.Plain(fields[content]))
		box := image.Rect(number(left), number(top), number(left)+number(width), number(top)+number(height))
		switch {
		case fields[level] == lineLevel:
			line = box
		case fields[level] == wordLevel && text != "" && 0 <= picture && picture < pictures:
			if line.Dy() < tallestLine {
				box.Min.Y, box.Max.Y = line.Min.Y, line.Max.Y
			}
			words[picture] = append(words[picture], Word{text, box})
		}
	}
	return words
}

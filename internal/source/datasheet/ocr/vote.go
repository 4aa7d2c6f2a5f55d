package ocr

import (
	"cmp"
	"context"
	"image"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// Ballot is a cell to be read again.
type Ballot struct {
	// Cell has the reading of the whole page, and gets the result.
	Cell *page.Cell
	Area image.Rectangle
}

// poll is a cell with its picture.
type poll struct {
	cell *page.Cell
	crop *image.Gray
}

// Vote reads each cell in several variants, and gives it the most frequent reading.
// It is sure only if all agree. A short cell that is not is read again as digits
// alone, which guesses too freely to vote, but offers readings for a sum to confirm.
func Vote(ctx context.Context, picture *image.Gray, ballots []Ballot) error {
	var polls []poll
	for _, b := range ballots {
		switch crop, mark := cropCell(picture, b.Area); mark {
		case blank:
			*b.Cell = page.Cell{Box: b.Cell.Box, Continued: b.Cell.Continued, Scanned: true}
		case dash:
			*b.Cell = page.Cell{Box: b.Cell.Box, Continued: b.Cell.Continued, Scanned: true, Text: "-"}
		default:
			polls = append(polls, poll{b.Cell, crop})
		}
	}
	if err := round(ctx, polls, variants, tally); err != nil {
		return err
	}
	polls = slices.DeleteFunc(polls, func(p poll) bool { return !needsDigits(p.cell) })
	return round(ctx, polls, harshVariants, offer, "-c", "tessedit_char_whitelist=0123456789.")
}

// needsDigits reports whether a cell is read once more, as digits alone.
func needsDigits(cell *page.Cell) bool {
	const longestNumber = 7 // characters, as in "(148.5)"
	return cell.Unsure && len(cell.Text) <= longestNumber
}

// variation returns the pictures of a cell that are read.
type variation func(*image.Gray) []*image.Gray

// counting gives a cell their readings.
type counting func(*page.Cell, []string)

// round reads the variants of each cell, and passes the readings on.
func round(ctx context.Context, polls []poll, vary variation, count counting, options ...string) error {
	if len(polls) == 0 {
		return nil
	}
	var crops []*image.Gray
	for _, p := range polls {
		crops = append(crops, vary(p.crop)...)
	}
	pages, err := recognizeMany(ctx, crops, options...)
	if err != nil {
		return err
	}
	each := len(pages) / len(polls)
	for i, p := range polls {
		readings := make([]string, each)
		for j, words := range pages[i*each:][:each] {
			for _, w := range words {
				readings[j] = strings.TrimSpace(readings[j] + " " + w.Text)
			}
		}
		count(p.cell, readings)
	}
	return nil
}

func offer(cell *page.Cell, readings []string) {
	for _, text := range readings {
		// One that is much shorter has lost digits.
		isNew := text != cell.Text && !slices.Contains(cell.Others, text)
		if isNew && numeral().MatchString(text) && len(text)+1 >= len(cell.Text) {
			cell.Others = append(cell.Others, text)
		}
	}
}

var (
	specks  = source.Pattern(`^[^\w(+-]+|[^\w)%"]+$`)
	numeral = source.Pattern(`^\(?\d+(?:[.,]\d+)?\)?$`)
	// stroke matches the signs that a lone 1 is taken for.
	stroke = source.Pattern(`^[|!\[\]{}]$`)
	// five matches a figure whose first digit is taken for a sign that resembles a 5.
	five    = source.Pattern(`^[$§]([\d.]+)$`)
	figures = source.Pattern(`\d+(?:[.,]\d+)?`)
)

// tally settles a cell, whose reading from the whole page has a vote too. In a short
// cell, a number beats what is none, since a mark across a figure turns it into letters
// far more often than the other way round. A decimal point is sooner lost than made up.
func tally(cell *page.Cell, readings []string) {
	const longest = 10      // characters of a figure with its unit
	const longestShort = 20 // characters; a longer reading shows that the cell holds words
	const quorum = 3        // of the four readings must give a text
	const (                 // so one number beats two other texts, but not three
		numberVotes = 5
		textVotes   = 2
	)
	ranked := slices.DeleteFunc(append(readings, cell.Text), func(text string) bool { return text == "" })
	short := !slices.ContainsFunc(ranked, func(text string) bool { return len(text) > longestShort })
	votes := map[string]int{}
	mended := false
	for i, text := range ranked {
		if five().MatchString(text) {
			text = five().ReplaceAllString(text, "5$1")
			mended = true
		}
		pointed := strings.Replace(text, " ", ".", 1)
		if numeral().MatchString(pointed) && slices.Contains(ranked, pointed) {
			text = pointed
		}
		text = cmp.Or(specks().ReplaceAllString(text, ""), text)
		ranked[i] = text
		switch {
		case short && numeral().MatchString(text):
			votes[text] += numberVotes + strings.Count(text, ".")
		case short || len(text) > longest:
			votes[text] += textVotes
		}
	}
	slices.SortStableFunc(ranked, func(a, b string) int { return votes[b] - votes[a] })
	// There is ink, so the cell is not empty.
	cell.Text = cmp.Or(cmp.Or(ranked...), "?")
	cell.Scanned = true
	cell.Unsure = len(ranked) < quorum || mended
	cell.Others = nil
	if stroke().MatchString(cell.Text) {
		cell.Text = "1"
		cell.Unsure = true
	}
	for _, other := range ranked {
		sameFigures := slices.Equal(figures().FindAllString(other, -1), figures().FindAllString(cell.Text, -1))
		if !sameFigures && !slices.Contains(cell.Others, other) {
			cell.Unsure = true
			cell.Others = append(cell.Others, other)
		}
	}
}

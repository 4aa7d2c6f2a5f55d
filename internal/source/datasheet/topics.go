package datasheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source/datasheet/mapping"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/power"
	"github.com/panelgen/panelgen/internal/source/datasheet/timings"
)

// topic tells the lines that head a part of a datasheet.
type topic struct {
	name  string
	heads func(*page.Line) bool
}

var (
	timingTopic    = topic{"the timing table", headsTiming}
	powerTopic     = topic{"the power sequence", power.Heading}
	summaryTopic   = topic{"the summary", headsSummary}
	mappingTopic   = topic{"the diagram of the bits", mapping.Heading}
	supplyTopic    = topic{"the electrical characteristics", hasAny(supplyHeadings)}
	pinTopic       = topic{"the pin table", hasAny(pinHeadings)}
	opticalTopic   = topic{"the optical characteristics", hasAny(opticalHeadings)}
	closingTopic   = topic{"the closing parts", hasAny(closingHeadings)}
	backlightTopic = topic{"the backlight's table", headsBacklight}
)

func hasAny(headings []string) func(*page.Line) bool {
	return func(l *page.Line) bool { return l.Has(headings...) }
}

func headsBacklight(l *page.Line) bool {
	return l.Has(backlightSubjects...) && l.Has(backlightHeadings...)
}

func headsTiming(l *page.Line) bool {
	return l.Has(timingHeadings...) && !power.Heading(l) && !page.TermsOf(l.Lower).Say(otherTimings)
}

func headsSummary(l *page.Line) bool { return l.Has(summaryHeadings...) }

// placesOf returns where a topic is dealt with, but not where the contents list it.
func placesOf(t topic, lines []page.Line) (places []page.Place) {
	const ( // bytes; a longer line is a sentence
		longestHeading = 80
		longestTitle   = 30
	)
	const most = 32 // keeps the time linear
	isContents := map[int]bool{}
	for i := range lines {
		line := &lines[i]
		if line.Page > 0 && len(line.Lower) < longestTitle && line.Has(contentsHeadings...) && !line.Has("item") {
			isContents[line.Page] = true
		}
		if len(line.Lower) > longestHeading || isContents[line.Page] || line.Has(leaders...) || !t.heads(line) {
			continue
		}
		if at := line.Whole(); !slices.Contains(places, at) && len(places) < most {
			places = append(places, at)
		}
	}
	return places
}

// timingPlaces returns where the timing table may be. The figures of DSI's physical layer have the same heading.
func (s *sheet) timingPlaces() []page.Place {
	physical, raster := map[int]bool{}, map[int]bool{}
	for _, line := range s.lines {
		physical[line.Page] = physical[line.Page] || timings.NamesPhysicalLayer(line.Lower)
		raster[line.Page] = raster[line.Page] || line.Has(rasterWords...)
	}
	return slices.DeleteFunc(placesOf(timingTopic, s.lines), func(at page.Place) bool {
		return at.Page > 0 && physical[at.Page] && !raster[at.Page]
	})
}

// diagramPlaces returns where the bit diagram may be. The summary mentions the LVDS interface too,
// but the diagram follows the pin table.
func (s *sheet) diagramPlaces() []page.Place {
	pinTable := s.Cites["interface.type"].Page
	return slices.DeleteFunc(placesOf(mappingTopic, s.lines), func(at page.Place) bool { return at.Page < pinTable })
}

// lookup is where to look for something.
type lookup struct {
	text string
	at   page.Place
}

// whereIs names a part of the sheet, with its first places.
func (s *sheet) whereIs(t topic) lookup { return lookAt(t.name, placesOf(t, s.lines)...) }

func lookAt(name string, places ...page.Place) lookup {
	const most = 2 // later places mostly refer to the first
	if len(places) == 0 {
		return lookup{text: name}
	}
	var names []string
	for _, at := range places[:min(len(places), most)] {
		names = append(names, at.String())
	}
	return lookup{fmt.Sprintf("%s (%s)", name, strings.Join(names, ", ")), places[0].Whole()}
}

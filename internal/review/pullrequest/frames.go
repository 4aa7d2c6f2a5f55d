package pullrequest

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel/timing"
)

// The layout of the pictures, in their own pixels.
const (
	pictureWidth, pictureHeight = 420, 280
	inset                       = 4 // room for the strokes
	legendHeight                = 44

	barLeft, barHeight, barGap = 36, 26, 4
	narrowestPart              = 40 // room for its number
)

// side is one of the two modes. Its name is also its class in the style sheet.
type side struct {
	name string
	timing.Mode
}

// frames draws two modes over each other, and beside that their blanking, in which
// a change of a few pixels shows. The pictures hold numbers and fixed words only.
func (h *htmlWriter) frames(old, now timing.Mode) {
	sides := [2]side{{"old", old}, {"new", now}}
	h.WriteString(`<div class="pictures">` + "\n")
	h.openPicture("The old and the new frame, to one scale")
	width := max(1, old.H.Total(), now.H.Total())
	height := max(1, old.FrameLines(), now.FrameLines())
	const roomAcross, roomDown = pictureWidth - 2*inset, pictureHeight - legendHeight - 2*inset
	scale := min(roomAcross/float64(width), roomDown/float64(height))
	h.frame(sides[1], scale)
	h.frame(sides[0], scale) // whose dashes leave the other visible
	for i, s := range sides {
		fmt.Fprintf(h, `<text class="%s" x="%d" y="%d">%s: %s in %d × %d, %s, %s</text>`+"\n",
			s.name, inset, pictureHeight-legendHeight+18*(i+1),
			s.name, s.Resolution(), s.H.Total(), s.FrameLines(), s.Clock, s.Refresh().Rounded())
	}
	h.closePicture("Frames and their active areas, to scale")

	h.openPicture("The old and the new blanking")
	h.blanking(sides, 0, "Horizontal, in pixels")
	h.blanking(sides, 1, "Vertical, in lines")
	h.closePicture("Blanking: front porch, sync (shaded) and back porch")
	h.WriteString("</div>\n")
}

func (h *htmlWriter) openPicture(label string) {
	fmt.Fprintf(h,
		`<figure><svg role="img" aria-label="%s" viewBox="0 0 %d %d">`+"\n", label, pictureWidth, pictureHeight)
}

func (h *htmlWriter) closePicture(caption string) {
	h.markup("</svg><figcaption>%s</figcaption></figure>\n", caption)
}

func (h *htmlWriter) rectangle(class string, x, y, width, height float64) {
	fmt.Fprintf(h, `<rect class="%s" x="%.1f" y="%.1f" width="%.1f" height="%.1f"/>`+"\n", class, x, y, max(0, width), max(0, height))
}

// frame starts at the leading edges of the syncs.
func (h *htmlWriter) frame(s side, scale float64) {
	size := func(n int) float64 { return float64(n) * scale }
	left := s.H.Sync + s.H.BackPorch
	top := s.V.Sync + s.V.BackPorch
	if s.Interlaced {
		top *= 2
	}
	h.rectangle(s.name, inset, inset, size(s.H.Total()), size(s.FrameLines()))
	h.rectangle(s.name+" shaded", inset+size(left), inset+size(top), size(s.H.Active), size(s.V.Active))
}

// blanking draws a bar for each side. Each part has a least width, and grows with its length from there.
func (h *htmlWriter) blanking(sides [2]side, axis int, title string) {
	top := 18 + axis*(pictureHeight-legendHeight)/2
	fmt.Fprintf(h, `<text x="0" y="%d">%s</text>`+"\n", top, title)
	longest := 1
	for _, s := range sides {
		longest = max(longest, s.Axes()[axis].Parts().Sum())
	}
	scale := float64(pictureWidth-barLeft-inset-len(timing.Parts{})*narrowestPart) / float64(longest)
	for i, s := range sides {
		y := top + 10 + i*(barHeight+barGap)
		baseline := y + 18
		fmt.Fprintf(h, `<text class="%s" x="0" y="%d">%s</text>`+"\n", s.name, baseline, s.name)
		x := float64(barLeft)
		for part, length := range s.Axes()[axis].Parts() {
			class := s.name
			if part == timing.Sync {
				class += " shaded"
			}
			width := narrowestPart + float64(max(0, length))*scale
			h.rectangle(class, x, float64(y), width, barHeight)
			fmt.Fprintf(h, `<text text-anchor="middle" x="%.1f" y="%d">%d</text>`+"\n", x+width/2, baseline, length)
			x += width
		}
	}
}

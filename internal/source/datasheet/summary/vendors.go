package summary

import (
	"strings"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// vendors pairs the names that makers go by with their prefixes in Linux's
// vendor-prefixes.yaml. Names are in lower case and without spaces.
var vendors = []struct{ name, prefix string }{
	{"ampire", "ampire"}, {"auoptronics", "auo"}, {"auo", "auo"}, {"avic", "avic"}, {"boe", "boe"},
	{"cdtech", "cdtech"}, {"chefree", "chefree"}, {"chimeioptoelectronics", "chimei"}, {"chunghwa", "chunghwa"},
	{"dataimage", "dataimage"}, {"densitron", "densitron"}, {"dlcdisplay", "dlc"}, {"emergingdisplay", "edt"},
	{"evervision", "evervision"}, {"fridalcd", "frida"}, {"giantplus", "giantplus"}, {"hannstar", "hannstar"},
	{"hitachidisplays", "hit"}, {"hydis", "hydis"}, {"infovision", "ivo"}, {"ivo", "ivo"}, {"innolux", "innolux"},
	{"japandisplay", "jdi"}, {"kaohsiungopto", "koe"}, {"koe", "koe"}, {"kingdisplay", "kingdisplay"}, {"kyocera", "kyo"},
	{"leadtek", "leadtek"}, {"lgdisplay", "lg"}, {"lgphilips", "lg"}, {"lincolntech", "lincolntech"},
	{"logictechnologies", "logictechno"}, {"microtips", "microtips"}, {"mitsubishi", "mitsubishi"},
	{"multiinno", "multi-inno"}, {"neclcd", "nec"}, {"newhaven", "newhaven"}, {"newvisiondisplay", "nvd"},
	{"nlttechnologies", "nlt"}, {"okaya", "okaya"}, {"ontat", "ontat"}, {"ortustech", "ortustech"},
	{"osddisplays", "osddisplays"}, {"panasonic", "panasonic"}, {"powertip", "powertip"}, {"primeview", "primeview"},
	{"rocktech", "rocktech"}, {"samsung", "samsung"}, {"sharp", "sharp"}, {"solomongoldentek", "sgd"},
	{"startek", "startek"}, {"teamsourcedisplay", "team-source-display"}, {"tianma", "tianma"},
	{"topdisplay", "tdo"}, {"toppoly", "toppoly"}, {"toshibamatsushita", "toshiba"}, {"toshibamobile", "toshiba"},
	{"truly", "truly"}, {"unitedradiant", "urt"}, {"visionox", "visionox"}, {"winstar", "winstar"},
	{"yesoptoelectronics", "yes-optoelectronics"},
}

// vendorOf returns the maker that most lines name. Sheets also name customers and
// the makers of their parts, so it must head many pages, or be a company on the cover.
func vendorOf(lines []page.Line) (prefix string, at page.Place) {
	const least = 4 // lines; a customer or a supplier is named less often
	counts := map[string]int{}
	first := map[string]page.Place{}
	cover := len(coverLines(lines))
	for i, line := range lines {
		found := vendorIn(line)
		if found == "" || namesCustomer(&line) {
			continue
		}
		counts[found]++
		if counts[found] == 1 {
			first[found] = line.Place
		}
		if i < cover && page.TermsOf(line.Lower).Has(companyWords...) {
			counts[found] += least
		}
		if counts[found] > counts[prefix] && counts[found] >= least {
			prefix = found
		}
	}
	return prefix, first[prefix]
}

func namesCustomer(line *page.Line) bool {
	addressed := strings.HasPrefix(line.Lower, "to ") || strings.HasPrefix(line.Lower, "to:")
	return addressed || line.Has("customer") && !line.Has("supplier")
}

func vendorIn(line page.Line) string {
	// A long name is found however it is spaced. A short one must be a word with a capital.
	const long = 7
	letters := strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' {
			return r
		}
		return -1
	}, line.Lower)
	for _, v := range vendors {
		if !strings.Contains(letters, v.name) {
			continue
		}
		words := page.TermsOf(line.Text)
		capitalised := words.Has(v.name) && !strings.Contains(line.Text, v.name)
		spacedOut := strings.HasPrefix(letters, v.name) && !words.Has(v.name) && len(words[0]) < len(v.name)
		if len(v.name) >= long || capitalised || spacedOut {
			return v.prefix
		}
	}
	return ""
}

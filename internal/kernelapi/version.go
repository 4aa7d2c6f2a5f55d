// Package kernelapi says what a Linux kernel offers to a panel driver: by its
// version, from one table, or by its own headers, since vendors backport.
package kernelapi

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
)

// Version is a release of mainline Linux. The zero value stands for Default.
type Version struct{ Major, Minor int }

var (
	// Oldest and Newest bound the versions that the table covers.
	Oldest = Version{5, 10}
	Newest = Version{7, 3}
	// Default is the version that files are written for unless another is asked for.
	Default = Version{6, 12}
)

// lastMinor ended both the 5 and the 6 series.
const lastMinor = 19

// ParseVersion reads a version such as "6.6", or what uname -r prints.
func ParseVersion(text string) (Version, error) {
	match := regexp.MustCompile(`^v?(\d{1,3})\.(\d{1,3})(?:[-.+_~][[:graph:]]*)?$`).FindStringSubmatch(text)
	if match == nil {
		return Version{}, fmt.Errorf("%.40q is not a version of Linux; write it like 6.6", text)
	}
	// Three digits always fit.
	major, _ := strconv.Atoi(match[1])
	minor, _ := strconv.Atoi(match[2])
	v := Version{major, minor}
	if v.before(Oldest) {
		return Version{}, fmt.Errorf("Linux %d.%d is too old; choose %s or later", major, minor, Oldest) //nolint:staticcheck // a name
	}
	if v.before(Newest) && minor > lastMinor {
		return Version{}, fmt.Errorf("there is no Linux %s, since that series ended at %d.%d; see uname -r", v, major, lastMinor)
	}
	return v, nil
}

func (v Version) String() string {
	v = cmp.Or(v, Default)
	return fmt.Sprintf("%d.%d", v.Major, v.Minor)
}

// Note tells the user of a version that is later than the table, and is "" for others.
func (v Version) Note() string {
	if !Newest.before(v) {
		return ""
	}
	return fmt.Sprintf("Linux %s is later than the newest that panelgen knows, so it gets the forms of %s", v, Newest)
}

func (v Version) before(other Version) bool {
	return v.Major < other.Major || v.Major == other.Major && v.Minor < other.Minor
}

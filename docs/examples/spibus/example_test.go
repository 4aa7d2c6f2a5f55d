package spibus_test

import (
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/panelgen/panelgen/docs/examples/spibus"
	panels "github.com/panelgen/panelgen/out/go"
)

// printer is a bus that prints what a board would do.
type printer struct{}

func (printer) Command(command byte, parameters []byte) error {
	fmt.Println(strings.TrimSpace(fmt.Sprintf("%02x % x", command, parameters)))
	return nil
}

func (printer) Reset(asserted bool) { fmt.Println("reset", asserted) }

func (printer) Sleep(wait time.Duration) {
	if wait > 0 {
		fmt.Println("wait", wait)
	}
}

func Example() {
	if err := spibus.Start(printer{}, &panels.ExampleDbi); err != nil {
		log.Fatal(err)
	}
	red := []byte{0xf8, 0x00}
	if err := spibus.Draw(printer{}, &panels.ExampleDbi, 3, 279, 1, 1, red); err != nil {
		log.Fatal(err)
	}
	// Output:
	// reset true
	// wait 20µs
	// reset false
	// wait 120ms
	// 11
	// wait 120ms
	// 36 00
	// 3a 55
	// c7 04 21 1e
	// e4 00 07 0e 15 1c 23 2a 31 38 3f
	// 29
	// wait 20ms
	// 2a 00 03 00 03
	// 2b 01 2b 01 2b
	// 2c f8 00
}

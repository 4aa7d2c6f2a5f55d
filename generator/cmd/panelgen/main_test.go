package main

import (
	"bytes"
	"errors"
	"flag"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/panelgen/panelgen/internal/testkit"
)

var update = flag.Bool("update", false, "rewrite the expected messages in testdata")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"panelgen": main}) }

// TestScripts runs the scripts in testdata, which hold the goldens of the messages.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata", UpdateScripts: *update, RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			return errors.Join(
				os.CopyFS(filepath.Join(env.WorkDir, "shipped/panels"), os.DirFS(testkit.Path("panels"))),
				os.CopyFS(filepath.Join(env.WorkDir, "shipped/docs/examples"), os.DirFS(testkit.Path("docs/examples"))))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits STATUS ARG... runs panelgen, and expects that status.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				got := exitDone
				if exit := interface{ ExitCode() int }(nil); errors.As(ts.Exec("panelgen", args[1:]...), &exit) {
					got = exit.ExitCode()
				}
				if strconv.Itoa(got) != args[0] {
					ts.Fatalf("exit status %d, want %s", got, args[0])
				}
			},
			// edit FILE OLD NEW replaces text.
			"edit": func(ts *testscript.TestScript, _ bool, args []string) {
				text := ts.ReadFile(args[0])
				if !strings.Contains(text, args[1]) {
					ts.Fatalf("%s has no %q", args[0], args[1])
				}
				ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.Replace(text, args[1], args[2], 1)), 0o666))
			},
		},
	})
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, cmd := range new(app).root().Commands() {
		var help bytes.Buffer
		code := run([]string{cmd.Name(), "--help"}, nil, &help, io.Discard)
		hasExample := strings.Contains(help.String(), "Examples:") && strings.Contains(cmd.Example, "panelgen "+cmd.Name())
		if code != exitDone || !hasExample {
			t.Errorf("%s --help prints:\n%s", cmd.Name(), &help)
		}
	}
}

func TestFieldDumps(t *testing.T) {
	for _, c := range []struct {
		spec, dump string
		says       []string
		never      string
	}{
		{
			spec: "auo-b154pw04-v6", dump: "field-b154pw04-v6", never: "descriptor 2",
			says: []string{"pixel clock 96.3 → 96.82 MHz, refresh 60.00 → 59.87 Hz", "product_code 0x9c66 → 0x9c80"},
		},
		{
			spec: "auo-b154sw01-v1", dump: "field-b154sw01", never: "mode 1",
			says: []string{"descriptor 2 (timing-range): v_blanking [70, 510] → [4, 50]", "? yes"},
		},
	} {
		var out bytes.Buffer
		dump := testkit.Shared(t, "datasheets/"+c.dump+".hex")
		code := run([]string{"diff", testkit.Path("panels/" + c.spec + ".toml"), dump}, nil, &out, io.Discard)
		for _, says := range c.says {
			if code != exitInvalid || !strings.Contains(out.String(), says) || strings.Contains(out.String(), c.never) {
				t.Errorf("want %q and no %q; got status %d and\n%s", says, c.never, code, &out)
			}
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }
func (endless) Write([]byte) (int, error)  { return 0, errors.New("no space left") }

func TestEndlessInputAndFullOutput(t *testing.T) {
	var messages bytes.Buffer
	code := run([]string{"import", "-"}, endless{}, io.Discard, &messages)
	if code != exitInvalid || !strings.Contains(messages.String(), "too large") {
		t.Errorf("an endless input gives %d, %q", code, &messages)
	}
	code = run([]string{"schema"}, nil, endless{}, &messages)
	if code != exitTrouble || !strings.Contains(messages.String(), "no space left") {
		t.Errorf("a failing output gives %d, %q", code, &messages)
	}
}

func TestProgress(t *testing.T) {
	var screen bytes.Buffer
	p := &progress{terminal: &screen, next: time.Now().Add(time.Hour)}
	p.update("reading", 1, 4)
	p.next = time.Time{}
	p.update("writing", 1, 4)
	p.clear()
	if want := "\rwriting: 25%\r            \r"; screen.String() != want {
		t.Errorf("got %q, want %q", &screen, want)
	}
	if newProgress(&screen).terminal != nil {
		t.Error("progress goes to what is no terminal")
	}
}

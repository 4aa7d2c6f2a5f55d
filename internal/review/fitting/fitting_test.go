package fitting

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

func portrait(t *testing.T, head string, frontPorch int) *panel.Panel {
	t.Helper()
	s := spec.Parse("p.toml", fmt.Appendf(nil, `format = 1
%s
[[mode]]
refresh_hz = 60
h = { active = 320, front_porch = 10, sync = 10, back_porch = 20 }
v = { active = 480, front_porch = %d, sync = 2, back_porch = 2 }`, head, frontPorch))
	if s.Panel == nil {
		t.Fatal(s.Findings)
	}
	return s.Panel
}

func TestAnEDIDBindsOnlyWhereItIsWanted(t *testing.T) {
	const fixedLine = "\ntiming.h_total = { min = 360, max = 360 }"
	for _, c := range []struct {
		head       string
		porch      int
		clock      unit.Hertz
		wantsPorch int
	}{
		{`interface.type = "dpi"`, 80, 0, 80},
		{"", 80, 0, 80},
		{"interface.type = \"dpi\"\nedid.year = 2020", 80, 0, 63},
		{`interface.type = "dpi"` + fixedLine, 16, 12_960_000, 116},
		{`interface.type = "edp"` + fixedLine, 16, 12_960_000, 63},
	} {
		m, _, err := Fit(portrait(t, c.head, c.porch), c.clock, 0)
		if err != nil || m.V.FrontPorch != c.wantsPorch {
			t.Errorf("%q: the porch of %d becomes %d, want %d; error %v",
				c.head, c.porch, m.V.FrontPorch, c.wantsPorch, err)
		}
	}
}

func TestTheResultIsValidated(t *testing.T) {
	for head, want := range map[string]string{
		"timing.h_active = 320": "",
		"timing.h_active = 302": "mode-outside-limits",
		"timing.v_active = 408": "mode-outside-limits",
	} {
		p := portrait(t, head, 16)
		m, _, err := Fit(p, 0, 0)
		var got []string
		for _, f := range Check(new(rules.Validator), p, []panel.Mode{testkit.Must(m, err)}, nil, diag.Position{}) {
			got = append(got, f.Rule)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %q", head, got, want)
		}
	}
}

func TestNominal(t *testing.T) {
	for rate, want := range map[unit.Millihertz]unit.Millihertz{59_880: 60_000, 59_500: 60_000, 30_400: 30_400} {
		if got := nominal(rate); got != want {
			t.Errorf("%s is taken for %s, want %s", rate, got, want)
		}
	}
}

func TestTheLaneRateLimitsTheClock(t *testing.T) {
	p := portrait(t, "interface = { type = \"dsi\", lanes = 1 }\ndsi = { pixel_format = \"rgb888\", max_lane_rate_mbps = 240 }", 16)
	if m, _, err := Fit(p, 0, 0); err != nil || m.Clock != 10*unit.MHz {
		t.Errorf("got %s and %v, want 10 MHz", m.Clock, err)
	}
	_, _, err := Fit(p, 10*unit.MHz+1, 0)
	if !strings.Contains(fmt.Sprint(err), "lane rate need a clock of at most 10 MHz") {
		t.Errorf("a faster clock gives %v", err)
	}
}

func TestOnlyNewWarningsAreReported(t *testing.T) {
	p := portrait(t, "", 16)
	m := p.Modes[0]
	m.H.FrontPorch, m.H.BackPorch = 0, 30
	check := func(had ...diag.Finding) []diag.Finding {
		return Check(new(rules.Validator), p, []panel.Mode{m}, had, diag.Position{})
	}
	if got := check(); len(got) != 1 || got[0].Rule != "zero-porch" {
		t.Errorf("a new warning gives %v", got)
	}
	if got := check(diag.Finding{Rule: "zero-porch"}); len(got) != 0 {
		t.Errorf("a known warning gives %v", got)
	}
}

package prose

import "testing"

func TestWording(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Count(0, "mode"), "0 modes"},
		{Count(1, "mode"), "1 mode"},
		{List(nil), ""},
		{List([]string{"a"}), "a"},
		{List([]string{"a", "b"}), "a and b"},
		{List([]string{"a", "b", "c"}), "a, b and c"},
		{Choices([]string{"a", "b", "c"}), "a, b or c"},
		{Few([]string{"a", "b"}, 2), "a, b"},
		{Few([]string{"a", "b", "c"}, 2), "a, b and 1 more"},
		{Abridge("µµµ", 3), "µµµ"},
		{Abridge("µµµµ", 3), "µµµ…"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

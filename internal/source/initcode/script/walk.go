package script

import (
	"maps"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
	"github.com/panelgen/panelgen/internal/source/notation"
)

// walker lists the calls that a block makes, in order, with those of the functions that it calls.
type walker struct {
	*reader
	buffers map[string]buffer
	// assigned are the names of the buffers, in the order in which they were set.
	assigned []string
	calls    []*call
	// entered are the functions and tables that the block uses, and open the functions that it is in now.
	entered, open map[string]bool
	inList        bool
}

// walk takes a function, or the assignment of an array.
func (r *reader) walk(root *loose.Statement) *walker {
	w := &walker{reader: r, buffers: map[string]buffer{}, entered: map[string]bool{}, open: map[string]bool{root.Name: true}}
	maps.Copy(w.buffers, r.globals)
	r.budget -= len(r.globals)
	if root.Kind == loose.Assignment {
		w.list(root.Value)
	}
	w.block(root.Body)
	return w
}

func (w *walker) block(statements []loose.Statement) {
	for i := range statements {
		s := &statements[i]
		w.budget -= len(s.Tokens)
		if w.budget < 0 {
			return
		}
		switch s.Kind {
		case loose.Call:
			w.call(s)
		case loose.Assignment:
			w.assignment(s)
		case loose.Line:
			w.line(s)
		case loose.Row:
			w.rows(s.Value)
		case loose.If:
			w.branch(s)
		case loose.Loop:
			w.loop(s)
		}
	}
}

func (w *walker) ready(l *listing.Listing) { w.calls = append(w.calls, &call{ready: l}) }

func (w *walker) call(s *loose.Statement) {
	if isPrototype(s) {
		return
	}
	if inner := wrapped(s); inner != nil {
		s = inner
	}
	if w.pushesTable(s) {
		return
	}
	if loose.HasPart(s.Name, "memcpy", "memset") && len(s.Value.Items) > 0 {
		delete(w.buffers, s.Value.Items[0].String())
	}
	c := w.callOf(s)
	function := w.functions[s.Name]
	switch {
	case s.Name == "dsi_set_cmdq":
		w.ready(queued(c))
	case function != nil && !c.hasNumbers() && !w.open[s.Name] && !suggestsByte(function) && !draws(s.Name):
		w.entered[s.Name] = true
		w.open[s.Name] = true
		w.ready(&listing.Listing{Frame: append(c.spans, loose.Span(function.Tokens))})
		w.block(function.Body)
		w.open[s.Name] = false
	default:
		w.calls = append(w.calls, c)
	}
}

// isPrototype knows a declaration by a type before its name, and before that of a parameter.
func isPrototype(s *loose.Statement) bool {
	isTyped := func(tokens []cpp.Token) bool {
		return len(tokens) > 1 && tokens[0].Kind == cpp.Name && tokens[len(tokens)-1].Kind == cpp.Name && tokens[1].Kind == cpp.Name
	}
	isParameter := func(v loose.Value) bool { return isTyped(v.Tokens) || v.String() == "void" }
	hasParameter := slices.ContainsFunc(s.Value.Items, isParameter)
	return len(s.Head) > 1 && (hasParameter || s.Head[0].Is("void") || s.Head[0].Is("static") || s.Head[0].Is("def"))
}

// suggestsByte reports whether a function is one that sends what it is given.
func suggestsByte(function *loose.Statement) bool {
	parameters := function.Value.Items
	takesSome := len(parameters) > 0 && parameters[0].String() != "void"
	return takesSome && (suggestsSending(function.Name) || listing.IsWait(function.Name)) && !loose.HasPart(function.Name, "init")
}

// wrapped returns the call inside a macro that checks its result, or nil.
func wrapped(s *loose.Statement) *loose.Statement {
	if len(s.Value.Items) == 0 || !loose.HasWord(s.Name, "check", "error", "assert") {
		return nil
	}
	inner := loose.Statements(s.Value.Items[0].Tokens)
	if len(inner) != 1 || inner[0].Kind != loose.Call {
		return nil
	}
	return &inner[0]
}

// pushesTable follows a call that sends a table.
func (w *walker) pushesTable(s *loose.Statement) bool {
	for _, t := range s.Value.Tokens {
		if table := w.Tables[t.Text]; table != nil && !isAside(s.Name) {
			w.entered[t.Text] = true
			w.budget -= len(table.Steps)
			w.ready(&listing.Listing{Blurred: w.text.Spans(s.Tokens)})
			w.ready(table)
			return true
		}
	}
	return false
}

// queued reads a call of MediaTek's dsi_set_cmdq, whose arguments are now the words and a flag.
func queued(c *call) *listing.Listing {
	l := &listing.Listing{Origin: "a MediaTek command queue", Bus: listing.DSI, Certain: true}
	words := c.args[:max(len(c.args)-1, 0)]
	if !c.hasBuffer || slices.ContainsFunc(words, func(a argument) bool { return !a.known }) {
		l.Refuse(c.line, "write the words as numbers", "the words that dsi_set_cmdq sends are not known")
		return l
	}
	var cells []uint32
	for _, a := range words {
		cells = append(cells, uint32(a.value))
	}
	command, err := notation.MediaTekQueue(cells)
	if err != nil {
		l.Refuse(c.line, "check the first word, and the count of words", "the packet of dsi_set_cmdq %v", err)
		return l
	}
	if command.IsPacket() {
		// The words have padding and flags too.
		l.Steps = []listing.Step{{Command: command, Line: c.line, EndLine: c.endLine, Blurred: c.spans}}
	}
	return l
}

func (w *walker) assignment(s *loose.Statement) {
	switch {
	case w.Tables[s.Name] != nil:
	case holdsCalls(s.Value):
		if w.inList {
			w.list(s.Value)
		}
	case loose.HasWord(s.Name, "cs", "ncs", "csx"):
		w.ready(&listing.Listing{Blurred: w.text.Spans(s.Tokens)})
	case w.open[""] && len(s.Head) == 1 && isWrittenAsRow(s):
		w.line(s)
	case s.Value.IsList || s.Index != nil:
		w.assign(s)
	case len(s.Value.Tokens) > 0 && (isReset(s.Name) || listing.IsWait(s.Name) && len(s.Head) == 1):
		c := w.newCall(s, s.Name)
		c.args = []argument{w.argumentOf(s.Value.Tokens)}
		w.calls = append(w.calls, c)
	}
}

// isWrittenAsRow knows "Index = 0xB1" and "RB1h = 0x01". Inside a function, these would be variables.
func isWrittenAsRow(s *loose.Statement) bool {
	isByte := len(s.Value.Tokens) == 1 && len(s.Value.Tokens[0].Text) <= len("0xff")
	return gluedCommand().MatchString(s.Name) || isByte && len(loose.Words(s.Name)) == 1 && suggestsSending(s.Name)
}

// holdsCalls reports whether a value in brackets is written with a macro for each command.
func holdsCalls(v loose.Value) bool {
	calls := 0
	for i := 1; i < len(v.Tokens); i++ {
		name := v.Tokens[i-1]
		isCall := name.Kind == cpp.Name && v.Tokens[i].Is("(")
		if isCall && (suggestsSending(name.Text) || listing.IsWait(name.Text)) {
			calls++
		}
	}
	return calls > 1 && v.Tokens[0].Kind == cpp.Punct
}

// list walks an array that is in no known form of table. Its commands are calls, rows, or its lines.
func (w *walker) list(v loose.Value) {
	w.inList = true
	w.budget -= len(v.Tokens)
	switch {
	case w.budget < 0:
	case holdsCalls(v):
		w.block(loose.Statements(v.Tokens[1 : len(v.Tokens)-1]))
	case len(v.Items) > 0 && v.Items[0].IsList:
		w.rows(v)
	default:
		for items := v.Items; len(items) > 0; {
			end := 1
			for end < len(items) && items[end].Line() == items[0].Line() {
				end++
			}
			row := loose.Value{Items: items[:end]}
			for _, item := range row.Items {
				row.Tokens = append(row.Tokens, item.Tokens...)
			}
			w.rows(row)
			items = items[end:]
		}
	}
}

func (w *walker) line(s *loose.Statement) {
	delete(w.buffers, s.Tokens[0].Text) // such as "data[1] |= lanes"
	if c := w.rowOf(s); c != nil && (c.args != nil || isReset(c.name)) {
		w.calls = append(w.calls, c)
	}
}

func (w *walker) rows(list loose.Value) {
	if len(list.Items) == 0 {
		return
	}
	if !list.Items[0].IsList {
		w.calls = append(w.calls, w.bracedRowOf(list))
		return
	}
	for _, item := range list.Items {
		if item.IsList {
			w.calls = append(w.calls, w.bracedRowOf(item))
		}
	}
}

// maySend reports whether the call looks like a write, before the roles are known.
func (c *call) maySend() bool {
	if c.ready != nil {
		return c.ready.Writes() > 0 || c.ready.Refused
	}
	return c.hasNumbers() && suggestsSending(c.name) && !isAside(c.name) && !isRead(c.name)
}

// sendsComputed reports whether the call looks like a write whose bytes are not known.
func (c *call) sendsComputed() bool {
	isVerb := loose.HasPart(c.name, "writ", "send") || loose.HasWord(c.name, "wr")
	return isVerb && len(c.args) > 0 && !isAside(c.name)
}

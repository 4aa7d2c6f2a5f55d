package driver

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// frame is a function that is being followed.
type frame struct {
	function string
	// locals are the variables in scope, the innermost last.
	locals []local
	result value
	// last is the value of the latest statement.
	last value
	// escape is a jump out of a "({ ... })".
	escape *cparse.Statement
	// mayHaveLeft is set once it has passed a jump that may or may not be taken.
	mayHaveLeft bool
}

type local struct {
	name string
	*cell
}

// maxLocals bounds the search for a name.
const maxLocals = 256

func (m *machine) invoke(f *cparse.Function, arguments ...value) value {
	if !f.Closed {
		m.fail(f.At, "the text ends inside this function")
	}
	if !m.enter(f.At) {
		return value{}
	}
	defer m.leave()
	m.Followed[f.Name] = true
	callee := &frame{function: f.Name, locals: make([]local, 0, len(f.Parameters))}
	for i, p := range f.Parameters[:min(len(f.Parameters), len(arguments))] {
		if p.Type.Array() {
			p.Type = cparse.Type{Name: p.Type.Name, Pointer: true}
		}
		parameter := &cell{typ: p.Type}
		m.initialise(parameter, arguments[i])
		callee.locals = append(callee.locals, local{p.Name, parameter})
	}
	caller := m.frame
	m.frame = callee
	if jump := m.run(f.Body()); jump != nil && jump.Kind != cparse.Return {
		m.fail(jump.At, "this jump goes into another block")
	}
	m.frame = caller
	if callee.mayHaveLeft {
		m.unsure--
		return value{}
	}
	return callee.result
}

// perhaps follows code that may or may not run.
func (m *machine) perhaps(follow func()) {
	m.unsure++
	follow()
	m.unsure--
}

// runPerhaps is perhaps for statements. A jump among them makes the rest of the function unsure.
func (m *machine) runPerhaps(own cparse.StatementKind, statements ...*cparse.Statement) {
	for _, s := range statements {
		m.perhaps(func() {
			jump := m.run(s)
			if jump != nil && jump.Kind != own && !m.frame.mayHaveLeft {
				m.frame.mayHaveLeft = true
				m.unsure++
			}
		})
	}
}

// run follows a statement, and returns the jump that leaves it, if one does.
func (m *machine) run(s *cparse.Statement) (jump *cparse.Statement) {
	if !m.enter(s.At) {
		return &cparse.Statement{Kind: cparse.Return}
	}
	defer m.leave()
	switch s.Kind {
	case cparse.Evaluate:
		if s.Expression != nil {
			m.frame.last = m.evaluate(s.Expression)
		}
	case cparse.Block:
		jump = m.block(s.Body, 0)
	case cparse.Declare:
		m.declare(s.Variables, s.At)
	case cparse.If:
		jump = m.branch(s)
	case cparse.Loop, cparse.DoLoop:
		jump = m.loop(s)
	case cparse.Switch:
		jump = m.selectCase(s)
	case cparse.Return:
		jump = s
		if s.Expression != nil {
			m.frame.result = m.evaluate(s.Expression)
		}
	case cparse.Goto, cparse.Break, cparse.Continue:
		jump = s
	}
	jump = cmp.Or(m.frame.escape, jump)
	m.frame.escape = nil
	return jump
}

func (m *machine) block(statements []*cparse.Statement, from int) *cparse.Statement {
	f := m.frame
	outer := len(f.locals)
	defer func() { f.locals = f.locals[:outer] }()
	for i := from; i < len(statements); i++ {
		jump := m.run(statements[i])
		if jump == nil {
			continue
		}
		if jump.Kind != cparse.Goto {
			return jump
		}
		m.spend(len(statements))
		i = slices.IndexFunc(statements, func(s *cparse.Statement) bool {
			return s.Kind == cparse.Label && s.At.Is(jump.At.Text)
		})
		if i < 0 {
			return jump
		}
	}
	return nil
}

func (m *machine) declare(variables []cparse.Local, at cpp.Token) {
	for _, v := range variables {
		c := &cell{typ: v.Type}
		if v.Value != nil {
			m.fill(c, v.Value)
		} else if v.Expression != nil {
			m.initialise(c, m.evaluate(v.Expression))
		}
		if len(m.frame.locals) >= maxLocals {
			m.fail(at, "a function declares more than %d variables", maxLocals)
			return
		}
		m.frame.locals = append(m.frame.locals, local{v.Name, c})
	}
}

func (m *machine) branch(s *cparse.Statement) *cparse.Statement {
	condition := m.evaluate(s.Expression)
	if condition.kind == unknown && m.givesUp(s.Body[0]) {
		condition = number(0)
	}
	switch {
	case condition.kind == unknown:
		m.runPerhaps(cparse.Evaluate, s.Body...)
	case condition.isTrue():
		return m.run(s.Body[0])
	case len(s.Body) > 1:
		return m.run(s.Body[1])
	}
	return nil
}

// givesUp reports whether a branch handles a failure. Reading assumes that nothing fails.
func (m *machine) givesUp(s *cparse.Statement) bool {
	if s.Kind == cparse.Block && len(s.Body) > 0 {
		first := s.Body[0].Expression
		s = s.Body[len(s.Body)-1]
		leaves := s.Kind == cparse.Return || s.Kind == cparse.Goto
		if leaves && first != nil && first.Kind == cpp.Call && (call{name: first.At.Text}).logsError() {
			return true
		}
	}
	if s.Kind == cparse.Goto {
		return !m.switching()
	}
	if s.Kind != cparse.Return || s.Expression == nil {
		return false
	}
	switch e := s.Expression; e.Kind {
	case cpp.Prefix:
		return e.At.Is("-")
	case cpp.Call:
		return e.At.Is("dev_err_probe") || e.At.Is("PTR_ERR") || e.At.Is("ERR_PTR")
	}
	// In a sequence every status is known, so there "return ret" may well be a success.
	return s.Expression.Kind == cpp.Leaf && s.Expression.At.Kind == cpp.Name && !m.switching()
}

func (m *machine) loop(s *cparse.Statement) *cparse.Statement {
	start, body, step := s.Body[0], s.Body[1], s.Body[2]
	m.run(start)
	for first := true; m.err == nil; first = false {
		condition := number(1)
		if s.Expression != nil && (s.Kind == cparse.Loop || !first) {
			condition = m.evaluate(s.Expression)
		}
		if condition.kind == unknown {
			m.runPerhaps(cparse.Break, body, step)
		}
		if condition.kind == unknown || !condition.isTrue() {
			break
		}
		jump := m.run(body)
		if jump != nil && jump.Kind == cparse.Break {
			break
		}
		if jump != nil && jump.Kind != cparse.Continue {
			return jump
		}
		m.run(step)
	}
	return nil
}

func (m *machine) selectCase(s *cparse.Statement) *cparse.Statement {
	selector := m.evaluate(s.Expression)
	chosen := len(s.Body)
	m.spend(len(s.Body))
	for i, c := range s.Body {
		if c.Kind != cparse.Case {
			continue
		}
		if c.Expression == nil {
			chosen = i
			continue
		}
		matches := m.matches(selector, c)
		if matches.kind == unknown {
			m.runPerhaps(cparse.Break, s.Body...)
			return nil
		}
		if matches.isTrue() {
			chosen = i
			break
		}
	}
	if jump := m.block(s.Body, chosen); jump != nil && jump.Kind != cparse.Break {
		return jump
	}
	return nil
}

func (m *machine) matches(selector value, label *cparse.Statement) value {
	first := m.evaluate(label.Expression)
	if label.Through == nil {
		return arithmetic("==", selector, first)
	}
	return arithmetic("&&", arithmetic(">=", selector, first), arithmetic("<=", selector, m.evaluate(label.Through)))
}

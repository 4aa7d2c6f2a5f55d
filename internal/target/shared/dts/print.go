package dts

import "strings"

// Print returns the source of nodes, with a blank line between them.
func Print(nodes ...*Node) string { return PrintBody(&Node{Children: nodes}, 0) }

// PrintBody returns what stands between a node's braces, some tabs in.
func PrintBody(n *Node, depth int) string {
	const usualSize = 1024
	p := printer{depth: depth}
	p.out.Grow(usualSize)
	p.body(n)
	return p.out.String()
}

type printer struct {
	out   strings.Builder
	depth int
}

func (p *printer) node(n *Node) {
	label := ""
	if n.Label != "" {
		label = n.Label + ": "
	}
	switch {
	case n.laidOut != nil:
		p.line(label, strings.TrimRight(*n.laidOut, "\n"))
		return
	case n.Deleted:
		p.line("/delete-node/ ", n.Name, ";")
		return
	}
	p.line(label, n.Name, " {")
	p.depth++
	p.body(n)
	p.depth--
	p.line("};")
}

func (p *printer) body(n *Node) {
	for _, property := range n.Properties {
		p.property(property)
	}
	for i, child := range n.Children {
		if i > 0 || len(n.Properties) > 0 {
			p.out.WriteByte('\n')
		}
		p.node(child)
	}
}

func (p *printer) property(property Property) {
	name, values := property.Name, property.Values
	switch property.form {
	case flag:
		p.line(name, ";")
	case cells:
		p.line(name, " = <", strings.Join(values, ">, <"), ">;")
	case texts:
		p.line(name, ` = "`, strings.Join(values, `", "`), `";`)
	case byteString:
		p.line(name, " = [\n\t", strings.Join(values, "\n\t"), "\n];")
	case deletion:
		p.line("/delete-property/ ", name, ";")
	case remark:
		p.line("/* ", name, " */")
	}
}

// line writes the pieces and a line feed. It indents each line that is not empty.
func (p *printer) line(pieces ...string) {
	atStart := true
	for _, rest := range pieces {
		for rest != "" {
			text, after, ends := strings.Cut(rest, "\n")
			if atStart && text != "" {
				p.indent()
			}
			p.out.WriteString(text)
			if ends {
				p.out.WriteByte('\n')
			}
			atStart = ends
			rest = after
		}
	}
	p.out.WriteByte('\n')
}

func (p *printer) indent() {
	for range p.depth {
		p.out.WriteByte('\t')
	}
}

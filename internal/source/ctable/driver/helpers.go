package driver

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// hasNoEffect reports whether a helper of Linux or U-Boot only logs, locks or gives back what probe took.
func (c call) hasNoEffect() bool {
	switch c.name {
	case "debug", "printf", "dev_name", "mipi_dsi_detach", "of_node_put", "put_device":
		return true
	}
	return c.logsError() || c.startsWith(
		"dev_warn", "dev_info", "dev_dbg", "dev_notice", "pr_", "printk", "log_",
		"DRM_DEV_", "DRM_DEBUG", "DRM_INFO", "DRM_WARN", "drm_dbg", "drm_err", "drm_info", "drm_warn",
		"mutex_", "BUILD_BUG_ON", "kfree")
}

func (c call) logsError() bool {
	return c.startsWith("dev_err", "pr_err", "log_err", "DRM_DEV_ERROR", "DRM_ERROR")
}

// general knows the kernel's helpers that have nothing to do with displays.
func (m *machine) general(c call) (value, bool) {
	switch c.name {
	case "ARRAY_SIZE":
		return m.arraySize(c.argument(0)), true
	case "container_of", "container_of_const":
		return m.container(c), true
	case "IS_ERR", "PTR_ERR", "PTR_ERR_OR_ZERO":
		return number(0), true
	case "IS_ERR_OR_NULL":
		return arithmetic("==", c.argument(0), number(0)), true
	case "likely", "unlikely", "WARN_ON", "WARN_ON_ONCE", "of_match_ptr":
		return c.argument(0), true
	case "dev_err_probe", "log_msg_ret", "log_ret":
		return c.argument(min(1, len(c.arguments)-1)), true
	case "memcpy":
		m.copyBytes(c)
		return c.argument(0), true
	case "kmemdup":
		return m.duplicate(c), true
	case "round_up":
		steps := arithmetic("/", arithmetic("+", c.argument(0), arithmetic("-", c.argument(1), number(1))), c.argument(1))
		return arithmetic("*", steps, c.argument(1)), true
	case "strcmp":
		a, b := c.argument(0).name(), c.argument(1).name()
		return number(int64(strings.Compare(a, b))), a != "" && b != ""
	case "memset":
		return c.argument(0), m.clear(c)
	case "devm_kzalloc", "kzalloc", "devm_kcalloc", "kcalloc", "devm_kmalloc_array":
		return m.allocate(), true
	}
	if c.hasNoEffect() {
		return value{}, true
	}
	return calculate(c)
}

// calculate knows the macros that work out a number.
func calculate(c call) (value, bool) {
	operands := c.arguments
	name, typed := strings.CutSuffix(c.name, "_t") // min_t and its kin take a type first
	if typed && len(operands) > 0 {
		operands = operands[1:]
	}
	var numbers []int64
	for _, v := range operands {
		numbers = append(numbers, v.n)
	}
	n, err := cpp.CallKnown(name, numbers...)
	if slices.ContainsFunc(operands, func(v value) bool { return v.kind != integer }) {
		return value{}, err == nil
	}
	return computed(n, operands...), err == nil
}

func (m *machine) arraySize(first value) value {
	if array := first.target().parent; array != nil {
		if n, ok := array.length(); ok {
			return number(int64(n))
		}
		if array.source.Braced() && array.source.Whole() && len(array.source.Members) == 0 {
			return number(0) // as for a command without parameters
		}
	}
	return value{}
}

// allocate returns zeroed memory, which may serve as an array.
func (m *machine) allocate() value {
	return pointerTo((&cell{zeroed: true}).element(0))
}

func (m *machine) duplicate(c call) value {
	bytes := m.bytesAt(c.argument(0), c.argument(1))
	array := &cell{typ: cparse.Type{Name: "u8", Lengths: []int{len(bytes)}}}
	for i, b := range bytes {
		array.element(i).value = b
	}
	return pointerTo(array.element(0))
}

// container goes out by one level for each name of the member, which may be "a.b".
func (m *machine) container(c call) value {
	outer := c.argument(0).target().parent
	for member := c.Operands[len(c.Operands)-1]; outer != nil && member.Kind == cpp.Select; member = member.Operands[0] {
		outer = outer.parent
	}
	if outer == nil {
		return value{}
	}
	return pointerTo(outer)
}

func (m *machine) copyBytes(c call) {
	to := c.argument(0).target()
	size := c.argument(2)
	if size.kind != integer || !isByte(to.typ) {
		m.store(to, m.load(c.argument(1).target()), c.At)
		if isByte(to.typ) && to.parent != nil {
			to.parent.forget()
		}
		return
	}
	for i, v := range m.bytesAt(c.argument(1), size) {
		m.store(to.neighbour(int64(i)), v, c.At)
	}
}

// clear knows "memset(&structure, 0, sizeof(structure))", and reports whether the call is that.
func (m *machine) clear(c call) bool {
	target := c.argument(0).target()
	whole := c.Operands[len(c.Operands)-1].At.Is("sizeof") && !isByte(target.typ)
	if !whole || c.argument(1).isTrue() || m.unsure > 0 || target.parent != nil && target.parent.typ.Array() {
		return false
	}
	target.forget()
	target.zeroed = true
	return true
}

// clock knows ktime.h, by which a driver waits out the rest of its panel's time without power.
// The panel is taken to have been off for long.
func (m *machine) clock(c call) (value, bool) {
	const nanosecondsPerMillisecond = 1_000_000
	const now = 24 * 60 * 60 * 1000 * nanosecondsPerMillisecond
	switch c.name {
	case "ktime_get", "ktime_get_real", "ktime_get_boottime":
		m.lose(c.At, "the wait that the driver measures with %s", c.name)
		return number(now), true
	case "ktime_add_ms":
		return arithmetic("+", c.argument(0), arithmetic("*", c.argument(1), number(nanosecondsPerMillisecond))), true
	case "ktime_ms_delta":
		return arithmetic("/", arithmetic("-", c.argument(0), c.argument(1)), number(nanosecondsPerMillisecond)), true
	}
	return value{}, false
}

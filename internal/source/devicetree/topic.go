package devicetree

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

// topicOf says what a property is about, going by its name. It matters only if the property stays unread.
func (r *reader) topicOf(p *tree.Property, in role) source.Topic {
	switch {
	case in == deviceNode, isWiring(p), in == controllerNode && isControllerSetup(p):
		return source.TopicWiring
	case r.companion != nil && (p.Name == "data-bus-width" || p.Name == "output-pixel-format"):
		return source.TopicWiring // Zephyr's bus from the controller to the DSI host, which no panel sees
	case r.form == allwinnerKeys && isAllwinnerKey(p):
		return allwinnerKey(p).Topic()
	case isUnreadSequence(p), isRecordList(p.Name) && !r.spec.TakesCommands():
		return source.TopicSequence
	case isUnreadLink(p):
		return source.TopicLink
	}
	return source.TopicOther
}

func hasPrefix(name string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}

// isWiring tells what ties a panel to one board from what describes the panel.
func isWiring(p *tree.Property) bool {
	switch p.Name {
	case "reg", "#address-cells", "#size-cells", "backlight", "power-invert", "no-hpd", "force-hpd",
		"power-domains", "clocks", "resets", "pwms", "phys", "dmas", "iommus",
		mdss + "panel-controller", mdss + "panel-destination":
		return true
	case "status":
		return isEnabled(p.Node)
	case "native-mode":
		return false
	}
	return p.Refers() ||
		isQualcommHostSetting(p.Name) ||
		hasAny(words(p.Name), "supply", "gpio", "gpios") ||
		hasPrefix(p.Name, "pinctrl-", "interrupt", "spi-", "bootph-", "u-boot,dm-", "assigned-clock",
			"qcom,supply-", mdss+"bl-")
}

// isControllerSetup is for what a controller says of itself.
func isControllerSetup(p *tree.Property) bool {
	switch p.Name {
	case "compatible", "status", "label", "ranges", "cell-index", "ti,hwmods":
		return true
	}
	return strings.HasSuffix(p.Name, "-names") || strings.HasSuffix(p.Name, "-cells") || isZephyrFrameBufferSetting(p.Name)
}

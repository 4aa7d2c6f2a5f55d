package timing

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Split completes the parts of a blanking interval that are not given. Each
// starts at its minimum, and they share the rest evenly as far as their maxima
// and the fields of a detailed timing allow. The back porch takes what remains,
// so that the blanking is always kept.
func (l Limits) Split(axis, active, blanking int, given [3]*int) (Parts, error) {
	limits := l.Axis(axis, active).within(DetailedWidths[axis])
	var parts, room Parts
	last := Back
	for i, g := range given {
		parts[i] = unit.Or(g, limits.Parts[i].Lo)
		if g == nil {
			room[i] = limits.Parts[i].Hi - parts[i]
			last = i
		}
	}
	if parts.Sum() > blanking {
		return parts, fmt.Errorf("the %s porches and sync need at least %d, but the blanking is %d; "+
			"correct the total, or state all three", AxisNames[axis], parts.Sum(), blanking)
	}
	for i, share := range spread(blanking-parts.Sum(), room, limits.Step) {
		parts[i] += share
	}
	parts[last] += blanking - parts.Sum()
	if given[Front] == nil {
		parts = limits.meetSyncAndBack(parts, given)
	}
	return parts, nil
}

// meetSyncAndBack trades with the front porch until sync plus back porch is within its limit,
// as far as each part's own limits allow. Given parts stay as they are.
func (a AxisLimits) meetSyncAndBack(parts Parts, given [3]*int) Parts {
	pair := a.SyncAndBack.Multiples(a.Step)
	for _, i := range [...]int{Back, Sync} {
		if given[i] != nil {
			continue
		}
		sum := parts[Sync] + parts[Back]
		own := a.Parts[i]
		toFront := max(0, min(sum-pair.Hi, parts[i]-own.Lo))
		fromFront := max(0, min(pair.Lo-sum, own.Hi-parts[i], parts[Front]-a.Parts[Front].Lo))
		parts[i] += fromFront - toFront
		parts[Front] += toFront - fromFront
	}
	return parts
}

// spread hands out amount in steps, evenly, to the parts that have room. The
// back porch is served first.
func spread(amount int, room Parts, step int) (share Parts) {
	for {
		open := 0
		for i := range room {
			if room[i]-share[i] >= step {
				open++
			}
		}
		if open == 0 || amount < step {
			return share
		}
		each := max(amount/open/step, 1) * step
		for _, i := range [...]int{Back, Front, Sync} {
			give := max(0, min(each, room[i]-share[i], amount)) / step * step
			share[i] += give
			amount -= give
		}
	}
}

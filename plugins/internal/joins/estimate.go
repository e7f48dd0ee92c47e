package joins

import (
	"math"
	"math/bits"
)

// The planner estimates the sizes of tables as logarithms to base two, in whole sixteenths. That keeps it to
// integer arithmetic, so its plans are the same on every machine. The constants of this file are fitted to
// measured tables. They affect only the time, and never an answer.

// bit is the estimate of a factor two.
const bit = 16

// power turns an estimate into a number, by writing it into the exponent and the first four bits of a float.
func power(logarithm int32) float64 {
	const exponentBias = 1023
	logarithm = min(logarithm, 900*bit)
	return math.Float64frombits(uint64(exponentBias*bit+logarithm) << 48)
}

// logarithm is the inverse of power.
func logarithm(number float64) int32 { return int32(math.Float64bits(number)>>48) - 1023*bit }

// estimate has two limits on the number of states in a cluster's table. Both are logarithms, so the widths
// of ports add up.
type estimate struct {
	width      int32 // the states that its ports allow
	colourings int32 // the ways to colour its edges
}

func (e estimate) size() int32 { return max(min(e.width, e.colourings), 0) }

// vertexWidths has what a vertex adds to the width of a cluster, by the set of its darts that are inside.
type vertexWidths struct{ free, tied [allDarts + 1]int32 }

// widthsByLayers is for one layer, and for two.
var widthsByLayers = [2]vertexWidths{newVertexWidths(1), newVertexWidths(2)}

// newVertexWidths allows something for the colours at a vertex, and more for each end of a path. The colours
// at a tied vertex are not counted, since they follow from its chains.
func newVertexWidths(layers int32) (w vertexWidths) {
	const threeDegrees = 25 // log 3: two darts give z the degree 0, 1 or 2
	pathEnds := 12 * layers
	for darts := 1; darts < allDarts; darts++ {
		if bits.OnesCount(uint(darts)) != 2 {
			w.free[darts] = bit + pathEnds/2
			w.tied[darts] = pathEnds / 2
			continue
		}
		w.free[darts] = threeDegrees + pathEnds*9/16
		w.tied[darts] = pathEnds * 3 / 4
		if isPair := darts == 0b0011 || darts == 0b1100; isPair { // both colours are sure to end here
			w.tied[darts] = pathEnds
		}
	}
	return w
}

// lostToDegree has, by the darts of a free vertex that are inside, the logarithm of the factor by which its
// degrees reduce their colourings. Three darts keep 6 colourings of 8, and four keep 6 of 16.
var lostToDegree = [allDarts + 1]int32{0b0111: 7, 0b1011: 7, 0b1101: 7, 0b1110: 7, allDarts: 23}

// estimateJoin returns the estimate for the join of the cluster in hand, a, with the cluster b that has the
// given ports. It also returns the logarithm of the factor by which the pairs of their colourings outnumber
// those that fit.
func (f *forest) estimateJoin(a, b estimate, ports []port) (both estimate, lost int32) {
	both.width = a.width + b.width
	for _, p := range ports {
		inA := f.inHand[p.item]
		if inA == 0 {
			continue
		}
		if f.packing != nil {
			widening, lostHere := f.packing.estimateMeeting(p.item, inA, p.share)
			both.width += widening
			lost += lostHere
			f.steps += 4
			continue
		}
		inBoth := inA + p.share
		if !f.isVertex(p.item) { // the two must agree on the chain, and it is one port or none instead of two
			lost += bit
			both.width -= bit
			if inBoth == f.whole(p.item) {
				both.width -= bit
			}
			continue
		}
		dartsA, dartsB, darts := inA&allDarts, p.share&allDarts, inBoth&allDarts
		widths := &f.widths.tied
		if f.ties[p.item] == Free {
			widths = &f.widths.free
			lost += lostToDegree[darts] - lostToDegree[dartsA] - lostToDegree[dartsB]
		}
		both.width += widths[darts] - widths[dartsA] - widths[dartsB]
	}
	f.steps += 4 + len(ports)/2
	both.colourings = a.colourings + b.colourings - lost
	return both, lost
}

// costOf estimates the steps of a join: those for each pair of states that fit, and those for turning the
// smaller table into choices.
func (f *forest) costOf(a, b *cluster, lost int32) float32 {
	const most = 100 * bit // so that the cost fits a float32
	if a.size() > b.size() {
		a, b = b, a
	}
	small, large := a.size(), b.size()
	smallPorts, largePorts := a.ports.length(), b.ports.length()
	pairs := max(small+large-lost, large-bit)
	// The conversions forbid fused multiplication, which would round differently on some machines.
	joining := float64(power(min(pairs, most)) * float64(64+4*smallPorts+largePorts))
	preparing := float64(power(min(small, most)) * float64(32*smallPorts))
	divisor := 16.0
	if f.goal == Decompositions { // a table holds one of two mirror images
		divisor = 32
	}
	return float32((joining+preparing)/divisor + 32)
}

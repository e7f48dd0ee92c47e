package joins

// poleEstimate is what a pole of a packing does to the estimate of a cluster that has some of its edges.
type poleEstimate struct {
	width int32 // what it adds to the width
	lost  int32 // the logarithm of the factor by which its degrees reduce the colourings of those edges
}

// estimateVertex adds up the estimates for the poles of a vertex, of which some share is inside.
func (p *packing) estimateVertex(v, share int32) poleEstimate {
	sum := p.estimatesOfPole(p.whole[v] % entering)[share%entering]
	if p.Directed {
		other := p.estimatesOfPole(p.whole[v] / entering)[share/entering]
		sum.width += other.width
		sum.lost += other.lost
	}
	return sum
}

// estimatesOfPole returns the estimates for a pole with so many copies of edges, by how many are inside.
func (p *packing) estimatesOfPole(degree int32) []poleEstimate {
	if int(degree) < len(p.estimates) && p.estimates[degree] != nil {
		return p.estimates[degree]
	}
	// The coefficient of x^j stands for the cases in which the cycles use j of the edges that are inside.
	// One polynomial counts the degrees, with something more for each end of a path. The other, times j!,
	// counts the ways to hand out j given edges.
	const pathEnd = 1.5
	degrees, handouts := raised([]float64{1, pathEnd, 1}, p.K), raised([]float64{1, 1, 0.5}, p.K)
	if p.Directed {
		degrees, handouts = raised([]float64{1, 1}, p.K), raised([]float64{1, 1}, p.K)
	}
	needed := int32(len(degrees) - 1)
	colours := p.K
	if degree > needed {
		colours++ // for the unused edges
	}

	estimates := make([]poleEstimate, degree+1)
	for inside := int32(1); inside <= degree; inside++ {
		var states, colourings float64
		arrangements := 1.0 // of j among the edges inside
		for j := int32(0); j <= min(inside, needed); j++ {
			if needed-j <= degree-inside {
				states += degrees[j]
				colourings += float64(arrangements * handouts[j]) // the conversion forbids fusing
			}
			arrangements *= float64(inside - j)
		}
		e := &estimates[inside]
		e.lost = inside*logarithm(float64(colours)) - logarithm(colourings)
		if inside < degree {
			e.width = logarithm(states)
		}
	}
	for int(degree) >= len(p.estimates) {
		p.estimates = append(p.estimates, nil)
	}
	p.estimates[degree] = estimates
	return estimates
}

// raised returns a power of a polynomial.
func raised(factor []float64, exponent int) []float64 {
	product := []float64{1}
	for range exponent {
		next := make([]float64, len(product)+len(factor)-1)
		for i, a := range product {
			for j, b := range factor {
				next[i+j] += float64(a * b)
			}
		}
		product = next
	}
	return product
}

// widthOf returns what a port adds to the width of a cluster. In a digraph, the ends of paths are counted here.
func (p *packing) widthOf(v, share int32) int32 {
	width := p.estimateVertex(v, share).width
	if p.Directed && share != p.whole[v] {
		const pathEnd = 6
		imbalance := share%entering - share/entering
		outside := p.whole[v] - share
		ends := min(int32(p.K), max(imbalance, -imbalance, 1), outside%entering+outside/entering)
		width += pathEnd * ends
	}
	return width
}

// estimateLeaf returns the estimate for a chain with some ports.
func (p *packing) estimateLeaf(chain int32, ports []port) estimate {
	e := estimate{colourings: logarithm(float64(len(p.colourings[chain])))}
	for _, port := range ports {
		e.width += p.widthOf(port.item, port.share)
	}
	if chain == 0 { // the star leaves one of the K! orders of the cycles
		for k := 2; k <= p.K; k++ {
			e.width -= logarithm(float64(k))
		}
	}
	return e
}

// estimateMeeting returns how the width changes when two shares of a vertex are joined, and what is lost.
func (p *packing) estimateMeeting(v, a, b int32) (widening, lost int32) {
	widening = p.widthOf(v, a+b) - p.widthOf(v, a) - p.widthOf(v, b)
	lost = p.estimateVertex(v, a+b).lost - p.estimateVertex(v, a).lost - p.estimateVertex(v, b).lost
	return widening, lost
}

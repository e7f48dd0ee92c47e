package draw

import (
	"fmt"
	"math"
	"strconv"

	"github.com/hamdec/hamdec/framework/graph"
)

// rectangle is the room that a text or a vertex takes.
type rectangle struct{ middle, half point }

func (r rectangle) overlaps(other rectangle) bool {
	return math.Abs(r.middle.x-other.middle.x) < r.half.x+other.half.x && math.Abs(r.middle.y-other.middle.y) < r.half.y+other.half.y
}

// takenRoom holds rectangles by the squares of a grid that they touch.
type takenRoom map[[2]int][]rectangle

func (r rectangle) squares(yield func([2]int) bool) {
	const side = 16
	for x := int((r.middle.x - r.half.x) / side); x <= int((r.middle.x+r.half.x)/side); x++ {
		for y := int((r.middle.y - r.half.y) / side); y <= int((r.middle.y+r.half.y)/side); y++ {
			if !yield([2]int{x, y}) {
				return
			}
		}
	}
}

func (t takenRoom) take(r rectangle) {
	for square := range r.squares {
		t[square] = append(t[square], r)
	}
}

func (t takenRoom) isFree(r rectangle) bool {
	for square := range r.squares {
		for _, other := range t[square] {
			if r.overlaps(other) {
				return false
			}
		}
	}
	return true
}

// costs writes the cost of each edge that has one, where it covers no vertex and no other cost.
func (c *canvas) costs(edges []edge, routes []route) {
	if len(c.Costs) == 0 {
		return
	}
	taken := takenRoom{}
	for _, at := range c.points {
		taken.take(rectangle{at, point{c.radius + 1, c.radius + 1}})
	}
	size := max(min(6*c.stroke, c.room/3.5), 8)
	written := map[graph.Edge]bool{}
	for i, e := range edges {
		if e.cost == 0 || written[c.key(e.Edge)] {
			continue
		}
		written[c.key(e.Edge)] = true
		number := strconv.FormatInt(e.cost, 10)
		half := point{letterWidth*size*float64(len(number))/2 + 1, 0.4*size + 1}
		at, isOnEdge := c.roomForCost(routes[i], half, taken)
		taken.take(rectangle{at, half})
		if !isOnEdge {
			c.printf(`<path class="leader" d="M%vL%v" fill="none" stroke="#000" stroke-width="0.5"/>`, routes[i].at(0.5), at)
		}
		c.textOverLines("cost", fmt.Sprintf(`x="%.2f" y="%.2f" font-size="%.1f" font-weight="bold"`, at.x, at.y+0.35*size, size), number)
	}
}

// roomForCost looks along an edge, from a little off its middle, where edges tend to cross. Then it looks
// in ever wider rings around the middle. In a crowd that leaves no room at all, it takes the middle.
func (c *canvas) roomForCost(r route, half point, taken takenRoom) (at point, isOnEdge bool) {
	for _, share := range []float64{0.4, 0.6, 0.5, 0.3, 0.7, 0.2, 0.8} {
		if taken.isFree(rectangle{r.at(share), half}) {
			return r.at(share), true
		}
	}
	const rings, directions = 8, 12
	for ring := range rings {
		for direction := range directions {
			angle := math.Pi/2 + 2*math.Pi*float64(direction)/directions
			at := r.at(0.5).plus(polar(half.y*float64(2+ring), angle), 1)
			isInPanel := at.x > half.x && at.x < c.width-half.x && at.y > half.y && at.y < c.height-half.y
			if isInPanel && taken.isFree(rectangle{at, half}) {
				return at, false
			}
		}
	}
	return r.at(0.5), true
}

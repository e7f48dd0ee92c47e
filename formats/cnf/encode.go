package cnf

import (
	"fmt"
	"math"
	"slices"

	"github.com/hamdec/hamdec/framework/milp"
)

// literal is a variable counted from 1, or its negation. Column i is variable i+1.
type literal = int32

// The constants, which never reach a stored clause.
const (
	always literal = math.MaxInt32
	never          = -always
)

// fewTerms is the most for which a row is written without further variables.
const fewTerms = 6

type term struct {
	literal literal
	weight  int64
}

// Encoder turns the rows of a 0/1 model into clauses, as the rows come.
//
// A row becomes one or two bounds "these literals, with positive weights, reach at least so much". A short
// bound is written out, a longer one as a decision diagram, and one whose diagram would be large as a network
// of adders. The last two follow Eén and Sörensson, "Translating pseudo-Boolean constraints into SAT" (2006).
type Encoder struct {
	columns      []milp.Column
	variables    int32
	clauses      [][]literal
	diagramLimit int64 // the most nodes that a row's decision diagram may have
}

// NewEncoder returns an error if a column is not 0/1.
func NewEncoder(columns []milp.Column) (*Encoder, error) {
	e := &Encoder{columns: columns, variables: int32(len(columns)), diagramLimit: 1 << 15}
	for i, c := range columns {
		if c.Lower < 0 || c.Upper > 1 {
			return nil, fmt.Errorf("column v%d is not 0/1: it goes from %d to %d", i+1, c.Lower, c.Upper)
		}
		if c.Lower == c.Upper {
			e.add((2*c.Lower - 1) * int32(i+1))
		}
	}
	return e, nil
}

// Add returns the clauses for more rows, and the first time those for the fixed columns too. A clause
// is a list of different variables, each negated or not, and may be empty. Variable i is column i,
// counted from 1, and those after the columns, up to the number returned, are the encoder's own.
func (e *Encoder) Add(rows ...milp.Row) (clauses [][]int32, variables int32) {
	for _, r := range rows {
		if r.Sense != milp.AtMost {
			e.addAtLeast(r, 1)
		}
		if r.Sense != milp.AtLeast {
			e.addAtLeast(r, -1)
		}
	}
	clauses, e.clauses = e.clauses, nil
	return clauses, e.variables
}

// addAtLeast encodes sign·(left side) ≥ sign·(right side), with positive weights on literals.
func (e *Encoder) addAtLeast(r milp.Row, sign int64) {
	need, total := sign*int64(r.RHS), int64(0)
	terms := make([]term, 0, len(r.Terms))
	for _, t := range r.Terms {
		switch c, weight := e.columns[t.Column], sign*int64(t.Coef); {
		case c.Lower == c.Upper:
			need -= weight * int64(c.Lower)
		case weight > 0:
			terms = append(terms, term{t.Column + 1, weight})
		case weight < 0:
			terms = append(terms, term{-t.Column - 1, -weight}) // as -weight·(1 - column) + weight
			need -= weight
		}
	}
	for i := range terms {
		terms[i].weight = min(terms[i].weight, need)
		total += terms[i].weight
	}
	// A layer of the diagram has a node for each amount that may still be needed, or may still be lost.
	width := min(need, total-need+1)
	diagramIsSmall := e.diagramLimit > 0 && width <= max(4, e.diagramLimit/int64(max(1, len(terms))))
	switch {
	case need <= 0:
	case total < need:
		e.add()
	case total == need*int64(len(terms)): // any one term is enough
		literals := make([]literal, len(terms))
		for i, t := range terms {
			literals[i] = t.literal
		}
		e.add(literals...)
	case len(terms) <= fewTerms:
		e.enumerate(terms, total-need, nil)
	case diagramIsSmall:
		e.diagram(terms, need, total)
	default:
		e.adder(terms, need)
	}
}

func (e *Encoder) add(literals ...literal) {
	if slices.Contains(literals, always) {
		return
	}
	e.clauses = append(e.clauses, slices.DeleteFunc(slices.Clone(literals), func(l literal) bool { return l == never }))
}

func (e *Encoder) fresh() literal {
	e.variables++
	return e.variables
}

// enumerate forbids each set of false literals that loses more than the slack.
func (e *Encoder) enumerate(terms []term, slack int64, lost []literal) {
	if slack < 0 {
		e.add(lost...)
		return
	}
	for i, t := range terms {
		e.enumerate(terms[i+1:], slack-t.weight, append(lost, t.literal))
	}
}

// diagram has a variable for "the terms from here on reach k" for each k that can come up.
func (e *Encoder) diagram(terms []term, need, rest int64) {
	type node struct {
		need    int64
		reaches literal
	}
	layer := []node{{need, always}}
	for _, t := range terms {
		rest -= t.weight
		var next []node
		known := map[int64]literal{}
		child := func(need int64) literal {
			switch {
			case need <= 0:
				return always
			case need > rest:
				return never
			case known[need] == 0:
				known[need] = e.fresh()
				next = append(next, node{need, known[need]})
			}
			return known[need]
		}
		for _, n := range layer {
			e.add(-n.reaches, child(n.need-t.weight))
			e.add(-n.reaches, t.literal, child(n.need))
		}
		layer = next
	}
}

// adder sums the terms in binary. It propagates poorly, but its size is linear.
func (e *Encoder) adder(terms []term, need int64) {
	var places [64][]literal // the bits still to be added at each place
	for _, t := range terms {
		for p := range 63 {
			if t.weight>>p&1 == 1 {
				places[p] = append(places[p], t.literal)
			}
		}
	}
	enough := always // the places so far, read as a number, are at least those of need
	for p := range 63 {
		bits := places[p]
		if len(bits)%2 == 0 { // each adder turns three bits into one
			bits = append(bits, never)
		}
		for len(bits) > 1 {
			sum, carry := e.fullAdder([3]literal(bits))
			bits = append(bits[3:], sum)
			places[p+1] = append(places[p+1], carry)
		}
		bit := bits[0]
		switch next := enough; {
		case need>>p&1 == 1:
			enough = e.fresh()
			e.add(-enough, bit)
			e.add(-enough, next)
		case bit != never:
			enough = e.fresh()
			e.add(-enough, bit, next)
		}
	}
	e.add(enough)
}

func (e *Encoder) fullAdder(in [3]literal) (sum, carry literal) {
	sum, carry = e.fresh(), e.fresh()
	for values := range 8 {
		differs, ones := in, 0 // true unless the inputs have these values
		for i := range in {
			if values>>i&1 == 1 {
				differs[i] = -in[i]
				ones++
			}
		}
		e.add(differs[0], differs[1], differs[2], [2]literal{-sum, sum}[ones&1])
		e.add(differs[0], differs[1], differs[2], [2]literal{-carry, carry}[ones>>1])
	}
	return sum, carry
}

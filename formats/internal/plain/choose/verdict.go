package choose

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/plain/layout"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// Verdict is the reading to take, or else the one whose error to give.
type Verdict struct {
	// Best is nil if no layout fits at all.
	Best *layout.Reading
	// Err is the error of Best, which may come after some instances.
	Err error
	// InBlocks is set if the blocks between blank lines are complete in themselves.
	InBlocks bool

	rivals       []*candidate // valid readings that give other instances
	others       []*candidate // all but the best
	line         int
	isFarFetched bool // the best is a graph of uneven degree, and its form does not speak for it
}

func (q Question) verdict(first *table.Table, candidates []*candidate) Verdict {
	if candidates == nil {
		return Verdict{Err: q.nothingFound(first)}
	}
	best := candidates[0]
	v := Verdict{Best: best.Reading, Err: best.Err, InBlocks: best.inBlocks, others: candidates[1:], line: q.Parts[0].Line(0)}
	if v.Err != nil || !q.Guessing {
		return v
	}
	v.isFarFetched = isUneven(best) && !isUsable(best) && !best.Graphs[0].Plain
	for _, c := range v.others {
		isSame := func(other *candidate) bool { return c.SameAs(other.Reading) }
		if isRival(c, best, first) && !isSame(best) && !slices.ContainsFunc(v.rivals, isSame) {
			v.rivals = append(v.rivals, c)
		}
	}
	return v
}

func (q Question) nothingFound(t *table.Table) error {
	if !t.IsHeaded() && t.Is.Any(scan.Wordy) {
		return q.ErrorAt(t.Line(0), "found no tour and no graph, only text such as %s", t.Words.Quote(t.Row(0)[0]))
	}
	return q.ErrorAt(t.Line(0), "found no tour and no graph; if a key or a heading holds them, name it with --column")
}

// isRival reports whether the user may well have meant another reading than the best.
func isRival(c, best *candidate, t *table.Table) bool {
	couldBeTaken := isUsable(c) && (c.isValid || t.Names == nil) && isMoreThanALastResort(c)
	isOverruled := isStated(best) && (isRegular(best) || isUneven(c) || len(c.Tours) == 1) ||
		isUneven(c) && !isStated(c) && (isRegular(best) || best.Graphs[0].Plain)
	lacksOnlyAPartner := c.Rank > best.Rank && c.Tours != nil && c.Err == nil && !c.Mismatched && (best.Tours != nil || best.IsCycles())
	return couldBeTaken && !isOverruled || lacksOnlyAPartner
}

// IsSound reports whether the best reading gives tours or a regular graph, and has no fault.
func (v Verdict) IsSound() bool {
	return v.Err == nil && v.Best.Refusal == nil && v.Best.Class() != record.AnyGraph
}

// IsInDoubt reports whether more parts of the same kind might change the verdict.
func (v Verdict) IsInDoubt() bool {
	return v.Err == nil && (v.rivals != nil || len(v.Best.Tours)%2 == 1)
}

// PassOn gives the instances of the best reading to the file's sink. It warns of rivals, and refuses the file
// if nothing speaks more for the best than for one of them.
func (v Verdict) PassOn(f *record.File) error {
	if v.Best == nil {
		return v.Err
	}
	if v.isFarFetched && v.Best.Refusal == nil {
		f.Warn(v.line, fmt.Sprintf("nothing speaks for reading this as %s, but that no other layout fits; if that is meant, use --input-format %s",
			v.Best.What(), v.Best.Flag))
	}
	if v.rivals != nil && v.Best.Refusal == nil {
		ways := v.Best.String()
		for _, rival := range v.rivals {
			ways += " or " + rival.String()
		}
		isBareGuess := func(r *layout.Reading) bool {
			return r.Rank == layout.Possible && r.Err == nil && r.Class() == record.DegreeFour
		}
		if isBareGuess(v.Best) && slices.ContainsFunc(v.rivals, func(c *candidate) bool { return isBareGuess(c.Reading) }) {
			return f.ErrorAt(v.line, "this can be read in more than one way: choose %s", ways)
		}
		f.Warn(v.line, fmt.Sprintf("this is read as %s, but can be read in more than one way: choose %s", v.Best.What(), ways))
	}
	return v.Best.PassOn(f.Sink)
}

// IsRefusal reports whether a guess has failed before its first instance, for another reason than direction.
func (v Verdict) IsRefusal() bool {
	best := v.Best
	if best == nil || !best.Guessing {
		return false
	}
	if best.Refusal != nil {
		return best.Count() == 1 && !best.Graphs[0].Plain
	}
	return v.Err != nil && best.Count() == 0 && !errors.Is(v.Err, layout.ErrDirection)
}

// Tried says which reading the error comes from, and names the flags of those that came next.
func (v Verdict) Tried() string {
	var flags []string
	for _, c := range v.others {
		if len(flags) < 2 && c.Flag != v.Best.Flag {
			flags = append(flags, c.String())
		}
	}
	others := cmp.Or(strings.Join(flags, " or "), "--input-format or --column")
	return fmt.Sprintf("the likeliest reading was %s, and another is chosen by %s", v.Best.What(), others)
}

package layout

import (
	"errors"

	"github.com/hamdec/hamdec/formats/internal/record"
)

// Progress is how far a reading has come that gives no instance. The user is told the error of the one that
// came furthest. Between NotAtAll and Throughout, it is the share of the table that has fitted.
type Progress float64

// The marks on the way.
const (
	NotAtAll     Progress = 0
	tooFewEdges  Progress = 0.1 // the rows have more than edges, and those are too few
	aLoneTour    Progress = 0.3 // one tour has been pieced together from anything
	strayText    Progress = 0.4 // there are tours, and text among them
	someEdges    Progress = 0.5 // the rows can be edges
	allEdges     Progress = 0.6 // the rows are edges, and make no graph that can be used
	aMatrix      Progress = 0.9 // the table is a matrix, with a fault
	Throughout   Progress = 1   // all has fitted, but something is missing or left over
	countIsWrong Progress = 1.1 // the file announces its size, and is a tour of another
	otherLabels  Progress = 1.4 // there are two tours, which differ only in their vertices
)

// failure is an error with the progress that its reading had made.
type failure struct {
	error
	progress Progress
}

func (f failure) Unwrap() error { return f.error }

// after returns the error with a progress, or nil for nil.
func after(progress Progress, err error) error {
	if err == nil {
		return nil
	}
	return failure{err, progress}
}

// Progress returns how far the reading has come, if it cannot be used.
func (r *Reading) Progress() Progress {
	switch {
	case r.Class() == record.AnyGraph:
		return r.unevenProgress
	case r.Err != nil:
		f, _ := errors.AsType[failure](r.Err)
		return f.progress
	case r.Rank == Last:
		return aLoneTour
	case r.Mismatched:
		return otherLabels
	}
	return Throughout
}

package results

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"strconv"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/host"
)

// CSVHeader returns the first line of CSV output. The results of a set of tours have one more column.
func CSVHeader(q host.Question, set bool) string {
	witness, last := "z,w", ""
	if q == host.Adjacency {
		witness = "combination,costs"
	}
	if set {
		last = ",tours"
	}
	return "index,n,directed,status," + witness + ",pipeline,decided_by,iterations,seconds,reason,error,backend,problem" + last + "\n"
}

// AppendCSV appends the entry as a row under CSVHeader. A certificate is its JSON.
func (e *Entry) AppendCSV(b []byte) []byte {
	var witness [2]string
	switch {
	case !e.Witness:
	case e.Status == host.NonAdjacent:
		witness[0] = string(e.appendCombination(nil))
	case e.Status == host.Adjacent:
		witness[1] = string(e.appendCosts(nil))
	default:
		witness = [2]string{e.cycleText(e.Decomposition.Z), e.cycleText(e.Decomposition.W)}
	}
	cells := []string{
		strconv.Itoa(e.Index), strconv.Itoa(e.Instance.N()), strconv.FormatBool(e.Instance.Directed()), string(e.Status), witness[0], witness[1],
		e.Pipeline, e.DecidedBy, strconv.Itoa(e.Iterations), strconv.FormatFloat(e.Elapsed.Seconds(), 'f', 7, 64),
		e.Reason, e.errorText(), e.Backend, e.problem(),
	}
	if e.Tours[0] > 0 {
		cells = append(cells, fmt.Sprint(e.Tours[0], e.Tours[1]))
	}
	for i := range cells {
		cells[i] = quote.Cell(cells[i])
	}
	buffer := bytes.NewBuffer(b)
	_ = csv.NewWriter(buffer).WriteAll([][]string{cells}) // a buffer cannot fail
	return buffer.Bytes()
}

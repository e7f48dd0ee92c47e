package report

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
)

// legend goes with every table.
const legend = "Times, iterations and backend solves are mean ± standard deviation over the solved runs alone, and a median is of " +
	"the times; feasible instances (found) and infeasible ones (none) are kept apart. |x ∩ y| counts both copies of a shared edge. A pipeline is " +
	"dropped after it has solved under a quarter of a smaller set."

var headings = []string{
	"n", "|x ∩ y|", "Pipeline", "Solved",
	"Found", "Time", "Median", "Iterations", "None", "Time", "Median", "Iterations", "Backend solves", "Unsolved",
}

const absent = "–"

// number writes three figures, without an exponent.
func number(v float64) string {
	if v == 0 {
		return "0"
	}
	text := strconv.FormatFloat(v, 'f', min(max(2-int(math.Floor(math.Log10(math.Abs(v)))), 0), 9), 64)
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// unit returns the one in which a time reads best, and how many of it make a second.
func unit(seconds float64) (string, float64) {
	switch {
	case seconds >= 0.9995 || seconds == 0:
		return " s", 1
	case seconds >= 0.0009995:
		return " ms", 1e3
	}
	return " µs", 1e6
}

func duration(seconds float64) string {
	name, scale := unit(seconds)
	return number(seconds*scale) + name
}

// asTimes gives the deviation in the unit of the mean, and to no more places.
func (s sample) asTimes() (mean, median string) {
	if len(s) == 0 {
		return absent, absent
	}
	if len(s) == 1 {
		return duration(s[0]), duration(s[0])
	}
	name, scale := unit(s.mean())
	last := math.Pow(10, min(math.Floor(math.Log10(max(s.mean()*scale, 1)))-2, 0))
	return number(s.mean()*scale) + " ± " + number(math.Round(s.deviation()*scale/last)*last) + name, duration(s.median())
}

func (s sample) String() string {
	if len(s) == 0 {
		return absent
	}
	if len(s) == 1 { // which has no deviation
		return number(s[0])
	}
	return number(s.mean()) + " ± " + number(s.deviation())
}

func (c *cell) unsolved() string {
	var parts []string
	left := "not run"
	if c.dropped {
		left = "dropped"
	}
	for i, count := range []int{c.unknown, c.errors, c.notRun()} {
		if count > 0 {
			parts = append(parts, fmt.Sprint(count, " ", []string{"unknown", "error", left}[i]))
		}
	}
	return strings.Join(parts, ", ")
}

// Rows returns the cells under the headings. The size is given once for all its pipelines.
func (g *group) Rows() (rows [][]string) {
	for i, c := range g.cells {
		row := []string{"", "", c.pipeline, fmt.Sprintf("%d/%d", c.solved(), c.instances)}
		if i == 0 || c.N != g.cells[i-1].N {
			row[0], row[1] = strconv.Itoa(c.N), c.shared.String()
		}
		for _, o := range []outcomes{c.found, c.none} {
			mean, median := o.seconds.asTimes()
			row = append(row, strconv.Itoa(len(o.seconds)), mean, median, o.iterations.String())
		}
		rows = append(rows, append(row, c.solves.String(), c.unsolved()))
	}
	return rows
}

// Facts describes the run, as names with values.
func (s *Study) Facts() [][2]string {
	limit := "none"
	if s.Settings.TimeLimit > 0 {
		limit = duration(s.Settings.TimeLimit) + " for each instance"
	}
	var versions []string
	for name, version := range s.Versions {
		versions = append(versions, name+" "+version)
	}
	slices.Sort(versions)
	m := s.Machine
	facts := [][2]string{
		{"Started", s.Created.Format("2006-01-02 15:04 MST")},
		{"Machine", strings.TrimPrefix(fmt.Sprintf("%s, %d processors, %s; %d at a time", m.Processor, m.Processors, m.System, m.Jobs), ", ")},
		{"Time limit", limit},
		{"Seed", strconv.FormatUint(s.Settings.Seed, 10)},
		{"Versions", strings.Join(versions, ", ")},
	}
	if s.Settings.Cycles != "" {
		facts = append(facts, [2]string{"Cycles asked for", s.Settings.Cycles})
	}
	if s.Settings.Jumps != nil {
		facts = append(facts, [2]string{"Jumps of the circulants", fmt.Sprint(s.Settings.Jumps)})
	}
	if s.Settings.Sides != nil {
		facts = append(facts, [2]string{"Sides of the tori", fmt.Sprint(s.Settings.Sides)})
	}
	if s.Settings.Tours > 0 {
		facts = append(facts, [2]string{"Tours in a union", strconv.Itoa(s.Settings.Tours)})
	}
	for _, name := range s.Settings.Pipelines {
		if stages := cmp.Or(s.Stages[name], s.Settings.Definitions[name]); stages != "" {
			facts = append(facts, [2]string{"Pipeline " + name, stages})
		}
	}
	if flags := slices.DeleteFunc(append([]string{s.Settings.Backend}, s.Settings.Set...), func(f string) bool { return f == "" }); len(flags) > 0 {
		facts = append(facts, [2]string{"Backend and options", strings.Join(flags, ", ")})
	}
	for _, x := range s.Contradictions {
		facts = append(facts, [2]string{"CONTRADICTION", fmt.Sprintf("%s %s, n = %d, instance %d: %s found an answer, and %s says that there is none",
			x.Direction(), x.Family, x.N, x.Index, x.Found, x.None)})
	}
	return facts
}

func mapped(cells []string, escape func(string) string) []string {
	escaped := make([]string, len(cells))
	for i, c := range cells {
		escaped[i] = escape(c)
	}
	return escaped
}

func (s *Study) markdown() []byte {
	b := []byte("# hamdec benchmark\n\n")
	for _, fact := range s.Facts() {
		b = fmt.Appendf(b, "- %s: %s\n", quote.Markdown(fact[0]), quote.Markdown(fact[1]))
	}
	b = fmt.Appendf(b, "\n%s\n", quote.Markdown(legend))
	line := func(cells []string) {
		b = fmt.Appendf(b, "| %s |\n", strings.Join(mapped(cells, quote.Markdown), " | "))
	}
	for _, g := range s.Groups {
		b = fmt.Appendf(b, "\n## %s\n\n", quote.Markdown(g.Title()))
		line(headings)
		line(strings.Fields("--: --: :-- --: --: --: --: --: --: --: --: --: --: :--"))
		for _, row := range g.Rows() {
			line(row)
		}
	}
	return b
}

var mathSigns = strings.NewReplacer(quote.LaTeX("|x ∩ y|"), `$|x \cap y|$`, "±", `$\pm$`, " µs", ` $\mu$s`, absent, "--")

func (s *Study) latex() []byte {
	escape := func(text string) string { return mathSigns.Replace(quote.LaTeX(text)) }
	b := []byte("% Tables of a hamdec benchmark. They need the packages booktabs and longtable, and a page in landscape.\n")
	for _, fact := range s.Facts() {
		b = fmt.Appendf(b, "%% %s: %s\n", quote.Visible(fact[0]), quote.Visible(fact[1]))
	}
	line := func(cells []string) { b = fmt.Appendf(b, "%s \\\\\n", strings.Join(mapped(cells, escape), " & ")) }
	for _, g := range s.Groups {
		b = fmt.Appendf(b, "\n{\\scriptsize\\setlength{\\tabcolsep}{3pt}\n\\begin{longtable}{rrlrrrrrrrrrrl}\n\\caption{%s. %s} \\\\\n", escape(g.Title()), escape(legend))
		b = append(b, "\\toprule\n& & & & \\multicolumn{4}{c}{Feasible} & \\multicolumn{4}{c}{Infeasible} & & \\\\\n\\cmidrule(lr){5-8} \\cmidrule(lr){9-12}\n"...)
		line(headings)
		for _, row := range g.Rows() {
			if row[0] != "" {
				b = append(b, "\\midrule\n"...)
			}
			line(row)
		}
		b = append(b, "\\bottomrule\n\\end{longtable}}\n"...)
	}
	return b
}

func (s *Study) csv() []byte {
	records := [][]string{strings.Fields(`family directed n pipeline instances solved found none unknown error not_run dropped
		shared_mean shared_sd found_seconds_mean found_seconds_sd found_iterations_mean found_iterations_sd
		none_seconds_mean none_seconds_sd none_iterations_mean none_iterations_sd
		found_seconds_median none_seconds_median backend_solves_mean`)}
	for _, g := range s.Groups {
		for _, c := range g.cells {
			record := []string{quote.Cell(c.Family), strconv.FormatBool(c.Directed), strconv.Itoa(c.N), quote.Cell(c.pipeline)}
			for _, count := range []int{c.instances, c.solved(), len(c.found.seconds), len(c.none.seconds), c.unknown, c.errors, c.notRun()} {
				record = append(record, strconv.Itoa(count))
			}
			record = append(record, strconv.FormatBool(c.dropped))
			for _, values := range []sample{c.shared, c.found.seconds, c.found.iterations, c.none.seconds, c.none.iterations} {
				record = append(record, values.cell(sample.mean), values.cell(sample.deviation))
			}
			record = append(record, c.found.seconds.cell(sample.median), c.none.seconds.cell(sample.median), c.solves.cell(sample.mean))
			records = append(records, record)
		}
	}
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll(records) // a buffer cannot fail
	return b.Bytes()
}

// cell writes a statistic for CSV, or nothing if there are no values.
func (s sample) cell(statistic func(sample) float64) string {
	if len(s) == 0 {
		return ""
	}
	return strconv.FormatFloat(statistic(s), 'g', 7, 64)
}

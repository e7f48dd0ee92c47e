package scan

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
)

// printState is what comments and the prints of other programs carry from one line to the next.
type printState struct {
	seen           bool // a print of any style
	skipping       bool // through the automorphisms that genreg lists after a graph
	mermaid        bool // the title is that of a flowchart
	series         bool // pandas has printed a column after its row numbers
	packedRows     int  // still to come of a matrix without blanks
	oneWordNotes   int  // comments of one word, which in LGL each start the neighbours of a vertex
	notesAfterRows int  // those of them that no blank line comes before
	directedAt     int  // the last line that says that all which follows is directed
}

// SawSeries reports whether the footer has come that pandas prints under a column with row numbers.
func (s *Scanner) SawSeries() bool { return s.prints.series }

// LooksLikeLGL reports whether the comments so far may have been the vertices of a graph in LGL.
func (s *Scanner) LooksLikeLGL() bool {
	return s.prints.oneWordNotes > 2 && s.count >= s.prints.oneWordNotes
}

// DirectedAt returns the last line such as "directed = true", or 0.
func (s *Scanner) DirectedAt() int { return s.prints.directedAt }

const annotationText = `\s(Load|Time|Slack|TW|Cumul|Distance|Dist|Cost):?\s?[(\[][^)\]]*[)\]]`

var (
	saysDirected = lazy.Regexp(`(?i)^[#%/]+\s*((directed|digraph|asym)\b\s*($|[^:=\s])|` +
		`(type|directed)\s*[:=]\s*(true|yes|1|directed))`)
	namesDigraph = lazy.Regexp(`(?i)digraph|(out|in)(multi)?edge(data)?view|out[_ -]?neighbou?rs|^directed (multi)?graph\b`)
	decoration   = lazy.Regexp(`^([=|+:-][=|+: -]{4,}|---+` + // rules
		`|sep=.` + // Excel
		`|\[\[\d+\]\]|(\[,\d+\]\s*)+` + // R
		`|(>|>>>|gap>|sage:) +\pL.*` + // prompts
		`|Columns? \d+( (through|to) \d+)?:?` + // MATLAB
		`|n=\d+ \$=\d.*|\$\$` + // dreadnaut
		`|Coords\sValues|with \d+ stored elements.*)$`) // scipy
	vectorLine   = lazy.Regexp(`^\[(\d+)(,?)\]\s+([^\s\[(,#])`)
	annotation   = lazy.Regexp(annotationText)
	routeLine    = lazy.Regexp(`^(?i)route\s*#\s*(\d+)\s*:([\d\s]*)$`)
	mermaidShape = lazy.Regexp(`\|[^|]*\||\[[^\]]*\]+|\([^)]*\)+|;$`)
)

const decorationMarks = "=|+:-[>gsCnw$"

// IsDecoration reports whether a line is a rule, a prompt, or a caption that some program prints among data.
func IsDecoration(line []byte) bool {
	return len(line) > 0 && len(line) < 1000 && has([]byte(decorationMarks), line[0]) && decoration().Match(line)
}

// printStyle is a kind of line that some program prints.
type printStyle struct {
	marks   string // the pattern is tried only on a line that has one of these characters
	pattern func() *regexp.Regexp
	scan    func(s *Scanner, line []byte, match [][]byte)
}

// printStyles are tried in their order on the start of each line.
var printStyles = []printStyle{
	{"G", lazy.Regexp(`^!?Graph \d+(, order \d+)?[.:]$`), (*Scanner).scanGraphNumber},
	{"T", lazy.Regexp(`^Taillenweite:`), (*Scanner).scanGirth},
	{"[", vectorLine, (*Scanner).scanVector},
	{"#", routeLine, (*Scanner).scanRoute},
	{"y", lazy.Regexp(`^(Name: .*)?(Length: \d+, )?dtype: \w+$`), (*Scanner).scanSeriesFooter},
	{"DTLB", lazy.Regexp(`^(graph|flowchart) (T[DB]|BT|LR|RL);?$`), (*Scanner).scanMermaidTitle},
	{"d", lazy.Regexp(`(?i)^"?(is_)?directed"?\s*[:=,]\s*(true|yes|1)\s*[,;]?$`), (*Scanner).scanDirected},
	{"=|+:-[>C$", decoration, (*Scanner).scanDecoration},
	{"ud", lazy.Regexp(`^\d+,\d+,([ud]),[^,]*(,\d+,\w+,.*)?$`), (*Scanner).scanJuliaHeader},
	{"(", lazy.Regexp(`^\((\d+), ?(\d+)\)\s+([-+.\deE]+|True)$`), (*Scanner).scanSparseEntry},
	{">", lazy.Regexp(`^\S.*` + annotationText + `.*->`), (*Scanner).scanAnnotatedRoute},
}

// scanPrint reads a line if it is in the style of a program that it knows.
func (s *Scanner) scanPrint(line []byte) bool {
	isObject := line[0] == '{' && !s.prints.skipping
	if isObject || s.InLongTable && !s.prints.seen && !s.AtGap() {
		return false
	}
	mayBeTitle := line[0] > '9' && len(line) < 100 && (s.count < 4 || s.AtGap()) && bytes.ContainsAny(line, " (")
	if mayBeTitle && !StartsLiteral(line) && namesDigraph().Match(line) {
		s.ofFile |= Hinted
	}
	known := s.scanInStyle(line) || s.scanWithoutPattern(line)
	if known && !s.prints.seen {
		s.prints.seen = true
		s.file.Note(fmt.Sprintf("line %d is taken as the print of a program", s.file.Number()))
	}
	return known
}

func (s *Scanner) scanInStyle(line []byte) bool {
	start := head(line, 200)
	for _, style := range printStyles {
		if !bytes.ContainsAny(start, style.marks) {
			continue
		}
		if match := style.pattern().FindSubmatch(start); match != nil {
			style.scan(s, line, match)
			return true
		}
	}
	return false
}

func (s *Scanner) scanWithoutPattern(line []byte) bool {
	_, output, isDataSet := bytes.Cut(line, []byte(" output "))
	switch {
	case s.prints.skipping:
		s.file.Omit("the automorphisms")
	case len(line) > mostDigits && s.scanPacked(line):
	case isDataSet && line[0] <= '9': // data sets for learning have the coordinates first
		s.file.Omit(`the coordinates before "output"`)
		s.add(s.Items(output), Data)
	case s.prints.mermaid:
		s.scanMermaid(line)
	default:
		return false
	}
	return true
}

func (s *Scanner) scanComment(line []byte) {
	line = bytes.TrimSpace(head(line, 200))
	switch string(line) {
	case record.ArcsComment:
		s.ofBlock |= Directed
		fallthrough
	case record.EdgesComment:
		s.ofBlock |= StatedAsEdge
		if s.AtGap() {
			s.ofNextRow |= StartsTable
		}
	case record.NamesComment:
		s.ofBlock |= Exact
	case record.EndComment:
		if s.ofBlock.Any(StatedAsEdge) {
			s.ofNextRow |= StartsTable
		}
	case "#":
		s.ofNextRow |= Fenced
	default:
		if bytes.HasPrefix(line, []byte("# GMT ")) {
			s.ofBlock |= Dated
		}
		s.noteCommentAmongData(line)
		if len(line) > 2 && bytes.LastIndexByte(line, ' ') == 1 {
			s.countOneWordNote()
		}
		if bytes.ContainsAny(line, "dDyY") && saysDirected().Match(line) {
			s.ofFile |= Hinted
		}
	}
}

// countOneWordNote warns if several such comments follow right after short rows, as in LGL.
func (s *Scanner) countOneWordNote() {
	const telling = 3
	s.prints.oneWordNotes++
	if s.count == 0 || s.AtGap() || s.lastWidth > 2 {
		return
	}
	s.prints.notesAfterRows++
	if s.prints.notesAfterRows == telling {
		s.file.Warn(s.file.Number(), "this line is read as a comment, as with --input-format edgelist; "+
			"if the file is LGL, which is not read, save the graph as an edge list")
	}
}

// noteCommentAmongData reports a comment that may be a row, since no blank follows its mark.
func (s *Scanner) noteCommentAmongData(line []byte) {
	isMarkOnly := func(c byte) bool { return c <= ' ' || c == '#' || c == '%' || c == '!' || c == '-' || c == '=' }
	if len(line) < 2 || line[0] != '#' && line[0] != '%' || isMarkOnly(line[1]) || s.count == 0 {
		return
	}
	s.omitLine()
	if h := s.headings; h != nil && h.Divider != ' ' && len(h.Names) > 1 && len(s.split(line, h.Divider)) == len(h.Names) {
		s.file.Warn(s.file.Number(), "this line has the cells of a row, but is read as a comment; if it is a row, put its first cell "+
			"in quotes, and if not, name the columns with --column")
	}
}

// scanGraphNumber reads the line with which nauty and genreg start a graph.
func (s *Scanner) scanGraphNumber([]byte, [][]byte) {
	s.ofNextRow |= AfterGap
	s.prints.skipping = false
}

// scanGirth reads the line after which genreg lists automorphisms.
func (s *Scanner) scanGirth([]byte, [][]byte) { s.prints.skipping = true }

func (s *Scanner) scanSeriesFooter([]byte, [][]byte) {
	s.ofNextRow |= AfterGap
	s.prints.series = true
}

func (s *Scanner) scanMermaidTitle([]byte, [][]byte) { s.prints.mermaid = true }

// scanMermaid reads a chain of links in a flowchart.
func (s *Scanner) scanMermaid(line []byte) {
	line = mermaidShape().ReplaceAll(line, nil)
	cells, seen := s.items(nil, bytes.ReplaceAll(line, []byte("---"), []byte(" -- ")))
	is := StatedAsEdge
	if seen.Any(Arrows) {
		is |= Directed
	}
	for i := 1; i < len(cells); i++ {
		s.add(slices.Clone(cells[i-1:i+1]), is)
	}
}

func (s *Scanner) scanDirected([]byte, [][]byte) {
	s.ofFile |= Directed
	s.prints.directedAt = s.file.Number()
}

func (s *Scanner) scanDecoration(line []byte, _ [][]byte) {
	if isRule := line[0] == '-'; isRule { // as MiniZinc prints between solutions
		s.ofNextRow |= AfterGap
	}
}

// scanJuliaHeader reads the first line of a graph of Graphs.jl: its sizes, and u or d for its direction.
func (s *Scanner) scanJuliaHeader(_ []byte, match [][]byte) {
	s.ofNextRow = AfterGap | StartsTable
	s.ofBlock = StatedAsEdge
	if match[1][0] == 'd' {
		s.ofBlock |= Directed
	}
}

// scanSparseEntry reads "(0, 1)  2.5", as scipy and MATLAB print a sparse matrix.
func (s *Scanner) scanSparseEntry(_ []byte, match [][]byte) {
	value := bytes.Replace(match[3], []byte("True"), []byte("1"), 1)
	s.add(s.Words.Append(nil, match[1], match[2], value), Entry)
}

// scanAnnotatedRoute reads "0 Load(0) -> 2 Load(1) -> ...", as the examples of OR-Tools print a route.
func (s *Scanner) scanAnnotatedRoute(line []byte, _ [][]byte) {
	s.file.Omit("the loads and times of the stops")
	cells := s.Items(annotation().ReplaceAll(line, nil))
	if isIdleVehicle := len(cells) == 2 && cells[0] == cells[1]; !isIdleVehicle {
		s.add(cells, Data)
	}
}

// scanVector reads a line of R: "[1] 4 2", which goes on with "[3] 1 3", or a matrix's "[1,] 4 2".
func (s *Scanner) scanVector(line []byte, match [][]byte) {
	var cells []token
	first := s.file.Number()
	for match != nil {
		line = line[len(match[0])-len(match[3]):]
		if line[0] == '"' {
			cells = s.Words.Append(cells, s.split(line, ' ')...)
		} else {
			cells, _ = s.items(cells, line)
		}
		if isRowOfMatrix := len(match[2]) > 0; isRowOfMatrix || len(cells) > mostInRow {
			break
		}
		line, match = s.nextOfVector(len(cells) + 1)
	}
	if len(cells) > 1 { // a single number is a length or the like
		s.addAt(first, cells, Listed|Data)
	}
}

// nextOfVector takes the next line if it goes on with a vector of R at an index.
func (s *Scanner) nextOfVector(index int) (line []byte, match [][]byte) {
	s.file.Peek(func(next []byte) bool {
		line = record.Uncomment(next)
		match = vectorLine().FindSubmatch(head(line, 40))
		return false
	})
	if match == nil || s.Words.Token(match[1]) != token(index) {
		return nil, nil
	}
	s.file.Next()
	return line, match
}

// scanRoute reads a route of VRPLIB, which leaves out the depot 0. Further routes are other vehicles,
// unless they visit the same stops: then they are lists that someone has numbered.
func (s *Scanner) scanRoute(line []byte, match [][]byte) {
	stops := stopsOf(line)
	isOnlyRoute := false
	if string(match[1]) == "1" {
		second := s.secondRoute()
		if second != nil && stops != nil && !record.Overlap(stops, second) {
			s.err = s.file.Errorf("this VRPLIB solution has several routes, and so is no tour")
			return
		}
		isOnlyRoute = second == nil
	}
	lacksDepot := len(stops) > 1 && !slices.Contains(stops, 0) && len(record.Open(stops)) == len(stops)
	if isOnlyRoute && lacksDepot {
		stops = append([]token{0}, stops...)
		s.file.Note("this is a route of VRPLIB, so the depot 0 is put before it")
	}
	s.add(stops, Data)
}

func stopsOf(route []byte) []token {
	stops, _ := wholeNumbers(route[bytes.IndexByte(route, ':')+1:], nil)
	return stops
}

// secondRoute returns the stops of the next line, if that is a further route of the same solution.
func (s *Scanner) secondRoute() (stops []token) {
	s.file.Peek(func(next []byte) bool {
		next = bytes.TrimSpace(next)
		if m := routeLine().FindSubmatch(next); m != nil && string(m[1]) != "1" {
			stops = stopsOf(next)
		}
		return len(next) == 0
	})
	return stops
}

func isPacked(line []byte) bool { return len(line) >= 3 && len(bytes.Trim(line, "01")) == 0 }

// scanPacked reads a line if it is a row of a square of zeros and ones without blanks, as showg writes it.
func (s *Scanner) scanPacked(line []byte) bool {
	line = bytes.TrimSpace(line)
	if !isPacked(line) {
		return false
	}
	if s.prints.packedRows == 0 && line[0] == '0' {
		line = bytes.Clone(line) // to outlast the look ahead
		if s.arePackedLinesNext(len(line)) {
			s.prints.packedRows = len(line)
		}
	}
	if s.prints.packedRows == 0 {
		return false
	}
	cells := make([]token, len(line))
	for i, c := range line {
		cells[i] = token(c - '0')
	}
	s.add(cells, 0)
	s.prints.packedRows--
	if s.prints.packedRows == 0 {
		s.ofNextRow = AfterGap
	}
	return true
}

// arePackedLinesNext reports whether the next few lines can go on with a packed square of some width.
func (s *Scanner) arePackedLinesNext(width int) bool {
	const enough = 8
	lines, all := 1, true
	s.file.Peek(func(next []byte) bool {
		next = bytes.TrimSpace(next)
		all = len(next) == width && isPacked(next)
		lines++
		return all && lines < min(width, enough)
	})
	return all
}

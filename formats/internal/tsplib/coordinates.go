package tsplib

import (
	"bytes"
	"math"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/textio"
)

// Coordinates reads the places of a problem's nodes 1..n, to be drawn with y upwards.
// A DISPLAY_DATA_SECTION wins over a NODE_COORD_SECTION.
func Coordinates(lines *textio.Lines) ([][2]float64, error) {
	var places map[int64][2]float64
	reading, weightType := false, ""
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		line = record.Uncomment(line)
		line = line[:min(len(line), 1000)]
		fields := bytes.FieldsFunc(line, isSeparator)
		switch upper := strings.ToUpper(string(line)); {
		case len(fields) == 0:
		case strings.HasPrefix(upper, "DISPLAY_DATA_SECTION"):
			places, reading, weightType = map[int64][2]float64{}, true, ""
		case strings.HasPrefix(upper, "NODE_COORD_SECTION") && places == nil:
			places, reading = map[int64][2]float64{}, true
		case line[0] > '9':
			reading = false
			if value, ok := strings.CutPrefix(upper, "EDGE_WEIGHT_TYPE"); ok {
				weightType = strings.Trim(value, ":= \t\r")
			}
		case reading:
			node, place, ok := parsePlace(fields)
			if _, repeated := places[node]; !ok || repeated {
				return nil, lines.Errorf("expected the number of a new node and two coordinates, not %s", textio.Quote(line))
			}
			if len(places) == graph.MaxVertices {
				return nil, lines.Errorf("there are more nodes than the limit of %d", graph.MaxVertices)
			}
			switch weightType { // latitude comes first
			case "GEO":
				place = [2]float64{decimalDegrees(place[1]), decimalDegrees(place[0])}
			case "GEOM": // which has decimal degrees
				place = [2]float64{place[1], place[0]}
			}
			places[node] = place
		}
	}
	if lines.Err() != nil {
		return nil, lines.Err()
	}
	if len(places) == 0 {
		return nil, lines.ErrorAt(0, "there is no NODE_COORD_SECTION or DISPLAY_DATA_SECTION")
	}
	node := int64(1)
	if _, fromZero := places[0]; fromZero {
		node = 0
	}
	ordered := make([][2]float64, 0, len(places))
	for ; len(ordered) < len(places); node++ {
		place, ok := places[node]
		if !ok {
			return nil, lines.ErrorAt(0, "node %d has no coordinates", node)
		}
		ordered = append(ordered, place)
	}
	return ordered, nil
}

// decimalDegrees converts an angle that is written DDD.MM, with minutes after the point.
func decimalDegrees(angle float64) float64 {
	degrees, hundredths := math.Modf(angle)
	return degrees + hundredths*100/60
}

func parsePlace(fields [][]byte) (node int64, place [2]float64, ok bool) {
	node, ok = record.Whole(fields[0])
	if !ok || len(fields) < 3 || len(fields) > 4 {
		return 0, place, false
	}
	for i := range place {
		var err error
		if place[i], err = strconv.ParseFloat(string(fields[i+1]), 64); err != nil || !(math.Abs(place[i]) < 1e100) {
			return 0, place, false
		}
	}
	return node, place, true
}

package report

import (
	"bytes"
	_ "embed" // for the page
	"html/template"
)

//go:embed page.html
var pageTemplate string

// figure is a group with its plots, as SVG.
type figure struct {
	*group
	Time, Cactus []byte
}

func (s *Study) page(figures []figure) ([]byte, error) {
	t, err := template.New("page").Funcs(template.FuncMap{
		// The plots escape their own text.
		"inline": func(svg []byte) template.HTML { return template.HTML(svg[bytes.Index(svg, []byte("<svg")):]) },
	}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	err = t.Execute(&b, map[string]any{"Facts": s.Facts(), "Legend": legend, "Headings": headings, "Figures": figures})
	return b.Bytes(), err
}

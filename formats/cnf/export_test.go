package cnf

// SetDiagramLimit lets a test choose the encoding of long rows.
func (e *Encoder) SetDiagramLimit(nodes int64) { e.diagramLimit = nodes }

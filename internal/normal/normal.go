// Package normal puts an edge in its normal form, so that copies of it compare equal.
//
// The checkers (the verifiers of package graph, the oracle and the audit) do not use it. They keep a
// copy of their own, so that a mistake here cannot hide from them.
package normal

// Edge returns the form that all copies of an edge share. An undirected edge gets its lower end
// first, and an arc stays as it is. E is graph.Edge, or any type with the same fields.
func Edge[E ~struct{ U, V int32 }](e E, directed bool) E {
	ends := struct{ U, V int32 }(e)
	if directed || ends.U <= ends.V {
		return e
	}
	return E{U: ends.V, V: ends.U}
}

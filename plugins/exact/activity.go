package exact

// activity ranks variables by how much they have had to do with recent conflicts. To make old conflicts
// count less, it raises the worth of new ones, and so need not touch every score.
type activity struct {
	score []float64
	worth float64 // of the present conflict
	heap  []int32 // the variables that may be unassigned, the highest score first
	index []int32 // of each variable in heap, or notInHeap
}

const notInHeap = -1

func newActivity(score []float64) *activity {
	a := &activity{score: score, worth: 1, index: make([]int32, len(score))}
	for v := range int32(len(score)) {
		a.index[v] = notInHeap
		a.push(v)
	}
	return a
}

func (a *activity) bump(v int32, weight float64) {
	a.score[v] += float64(weight * a.worth) // the conversion forbids fusing, which only some machines do
	if a.index[v] != notInHeap {
		a.moveUp(a.index[v], v)
	}
}

// decay ends a conflict.
func (a *activity) decay() {
	const remembered, nearOverflow = 0.95, 1e100
	a.worth /= remembered
	if a.worth > nearOverflow {
		for v := range a.score {
			a.score[v] *= 1 / nearOverflow
		}
		a.worth *= 1 / nearOverflow
	}
}

func (a *activity) push(v int32) {
	if a.index[v] == notInHeap {
		a.heap = append(a.heap, v)
		a.moveUp(int32(len(a.heap)-1), v)
	}
}

// moveUp puts v at place i of the heap, or as far above that as its score demands.
func (a *activity) moveUp(i, v int32) {
	for i > 0 {
		parent := (i - 1) / 2
		if a.score[a.heap[parent]] >= a.score[v] {
			break
		}
		a.put(i, a.heap[parent])
		i = parent
	}
	a.put(i, v)
}

func (a *activity) put(i, v int32) {
	a.heap[i] = v
	a.index[v] = i
}

// pop removes and returns the most active variable.
func (a *activity) pop() int32 {
	size := int32(len(a.heap) - 1)
	top, last := a.heap[0], a.heap[size]
	i := int32(0)
	for child := int32(1); child < size; child = 2*i + 1 {
		if child+1 < size && a.score[a.heap[child+1]] > a.score[a.heap[child]] {
			child++
		}
		if a.score[a.heap[child]] <= a.score[last] {
			break
		}
		a.put(i, a.heap[child])
		i = child
	}
	a.put(i, last)
	a.heap = a.heap[:size]
	a.index[top] = notInHeap
	return top
}

package exact

// activity ranks variables by how much they have had to do with recent conflicts.
type activity struct {
	score []float64
	step  float64
	heap  []int32
	index []int32 // of each variable in heap, or -1
}

func newActivity(score []float64) *activity {
	a := &activity{score: score, step: 1, index: make([]int32, len(score))}
	for v := range int32(len(score)) {
		a.index[v] = -1
		a.push(v)
	}
	return a
}

func (a *activity) bump(v int32, weight float64) {
	if a.score[v] += weight * a.step; a.index[v] >= 0 {
		a.up(a.index[v], v)
	}
}

func (a *activity) decay() {
	if a.step /= 0.95; a.step > 1e100 {
		for v := range a.score {
			a.score[v] *= 1e-100
		}
		a.step *= 1e-100
	}
}

func (a *activity) push(v int32) {
	if a.index[v] < 0 {
		a.heap = append(a.heap, v)
		a.up(int32(len(a.heap)-1), v)
	}
}

func (a *activity) up(i, v int32) {
	for ; i > 0 && a.score[a.heap[(i-1)/2]] < a.score[v]; i = (i - 1) / 2 {
		a.set(i, a.heap[(i-1)/2])
	}
	a.set(i, v)
}

func (a *activity) set(i, v int32) { a.heap[i], a.index[v] = v, i }

// pop removes and returns the most active variable.
func (a *activity) pop() int32 {
	size := int32(len(a.heap) - 1)
	top, v, i := a.heap[0], a.heap[size], int32(0)
	for child := int32(1); child < size; child = 2*i + 1 {
		if child+1 < size && a.score[a.heap[child+1]] > a.score[a.heap[child]] {
			child++
		}
		if a.score[a.heap[child]] <= a.score[v] {
			break
		}
		a.set(i, a.heap[child])
		i = child
	}
	a.set(i, v)
	a.heap, a.index[top] = a.heap[:size], -1
	return top
}

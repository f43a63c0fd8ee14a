package plan

// An Entry is ordered by Key, then by Tie, then by Node.
type Entry struct {
	Key, Tie float64
	Node     int32
	Other    int32 // carried along
}

func (e *Entry) before(f *Entry) bool {
	if e.Key != f.Key {
		return e.Key < f.Key
	}
	if e.Tie != f.Tie {
		return e.Tie < f.Tie
	}
	return e.Node < f.Node
}

// A Queue is a binary heap, with its least entry first.
type Queue []Entry

// Init orders entries that were appended directly, in linear time.
func (q Queue) Init() {
	for i := len(q)/2 - 1; i >= 0; i-- {
		q.sink(i, q[i])
	}
}

// Push adds an entry.
func (q *Queue) Push(e Entry) {
	*q = append(*q, e)
	h, i := *q, len(*q)-1
	for ; i > 0 && e.before(&h[(i-1)/2]); i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i] = e
}

// Pop removes the least entry of a queue that is not empty.
func (q *Queue) Pop() Entry {
	h := *q
	least, last := h[0], len(h)-1
	if *q = h[:last]; last > 0 {
		q.sink(0, h[last])
	}
	return least
}

func (q Queue) sink(i int, e Entry) {
	for child := 2*i + 1; child < len(q); i, child = child, 2*child+1 {
		if child+1 < len(q) && q[child+1].before(&q[child]) {
			child++
		}
		if !q[child].before(&e) {
			break
		}
		q[i] = q[child]
	}
	q[i] = e
}

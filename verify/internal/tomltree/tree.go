package tomltree

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
)

// Kind is the type of a TOML value, worded for messages.
type Kind string

// The kinds of value.
const (
	Text   Kind = "text"
	Number Kind = "a number"
	List   Kind = "a list"
	Table  Kind = "a table"
	Other  Kind = "a date or a truth value"
)

// A Node is a value, with the key it stands under.
type Node struct {
	Key   string
	Line  int
	Kind  Kind
	Value string  // of text and numbers
	Items []*Node // of lists and tables, in the order of the file
	byKey map[string]*Node
}

// The limits of a document. The library takes quadratic time over the keys of one table.
const (
	maxKeys     = 1000 // of one table
	maxKeyParts = 20   // of a dotted key
)

// An Error says where a file stops being TOML, or passes a limit.
type Error struct {
	Line      int
	Cause     string
	PastLimit bool
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// Parse returns the top-level table of a document. Any error is a *Error.
func Parse(text string) (*Node, error) {
	b := builder{lineStarts: []int{0}}
	for i := range len(text) {
		if text[i] == '\n' {
			b.lineStarts = append(b.lineStarts, i+1)
		}
	}
	root := &Node{Kind: Table, Line: 1}
	current := root
	b.parser.Reset([]byte(text))
	for b.pastLimit == nil && b.parser.NextExpression() {
		switch e := b.parser.Expression(); e.Kind {
		case unstable.Table:
			current = b.descend(root, e.Key())
		case unstable.ArrayTable:
			list := b.descend(root, e.Key())
			current = &Node{Key: list.Key, Kind: Table, Line: b.keyLine(e)}
			list.Kind, list.Items = List, append(list.Items, current)
		case unstable.KeyValue:
			b.fill(b.descend(current, e.Key()), e.Value())
		default:
		}
	}
	if b.pastLimit != nil {
		return nil, b.pastLimit
	}
	if err := validate(text); err != nil {
		return nil, err
	}
	if err := b.parser.Error(); err != nil {
		return nil, &Error{Line: 1, Cause: err.Error()}
	}
	return root, nil
}

// validate lets the library find bad syntax and keys that are set twice.
func validate(text string) error {
	err := toml.Unmarshal([]byte(text), &struct{}{})
	if err == nil {
		return nil
	}
	line := 1
	if located, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ = located.Position()
	}
	return &Error{Line: line, Cause: strings.TrimPrefix(err.Error(), "toml: ")}
}

type builder struct {
	parser     unstable.Parser
	lineStarts []int
	pastLimit  *Error
}

func (b *builder) refuse(line int, format string, limit int) {
	if b.pastLimit == nil {
		b.pastLimit = &Error{line, fmt.Sprintf(format, limit), true}
	}
}

func (b *builder) line(n *unstable.Node) int {
	line, _ := slices.BinarySearch(b.lineStarts, int(n.Raw.Offset)+1)
	return line
}

func (b *builder) keyLine(e *unstable.Node) int {
	keys := e.Key()
	keys.Next()
	return b.line(keys.Node())
}

// descend follows a dotted key from a table, making the tables on its way. As
// in TOML, a list of tables on the way stands for its last table.
func (b *builder) descend(from *Node, keys unstable.Iterator) *Node {
	for parts := 1; b.pastLimit == nil && keys.Next(); parts++ {
		if parts > maxKeyParts {
			b.refuse(from.Line, "a dotted key has more parts than the limit of %d", maxKeyParts)
		}
		if from.Kind == List && len(from.Items) > 0 {
			from = from.Items[len(from.Items)-1]
		}
		key := string(keys.Node().Data)
		next := from.byKey[key]
		if next == nil {
			next = &Node{Key: key, Kind: Table, Line: b.line(keys.Node())}
			if from.byKey == nil {
				from.byKey = map[string]*Node{}
			}
			from.byKey[key], from.Items = next, append(from.Items, next)
			if len(from.byKey) > maxKeys {
				b.refuse(next.Line, "a table has more keys than the limit of %d", maxKeys)
			}
		}
		from = next
	}
	return from
}

func (b *builder) fill(n *Node, value *unstable.Node) {
	switch value.Kind {
	case unstable.String:
		n.Kind, n.Value = Text, string(value.Data)
	case unstable.Integer, unstable.Float:
		n.Kind, n.Value = Number, strings.ReplaceAll(string(value.Data), "_", "")
	case unstable.InlineTable:
		for pairs := value.Children(); pairs.Next(); {
			if pair := pairs.Node(); pair.Kind == unstable.KeyValue {
				b.fill(b.descend(n, pair.Key()), pair.Value())
			}
		}
	case unstable.Array:
		n.Kind = List
		for items := value.Children(); items.Next(); {
			item := &Node{Key: n.Key, Kind: Table, Line: max(n.Line, b.line(items.Node()))}
			b.fill(item, items.Node())
			n.Items = append(n.Items, item)
		}
	default:
		n.Kind = Other
	}
}

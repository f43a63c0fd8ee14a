package nodefile_test

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/montecarlo/network/nodefile"
)

func read(t testing.TB, text, columns string) (nodefile.Nodes, error) {
	var options nodefile.Options
	if columns != "" {
		options.Columns = strings.Split(columns, ",")
	}
	return nodefile.Read(t.Context(), strings.NewReader(text), options)
}

func list(n nodefile.Nodes) string {
	var items []string
	for i := range n.X {
		if items = append(items, fmt.Sprintf("(%v %v)", n.X[i], n.Y[i])); n.IDs != nil {
			items[i] = n.IDs[i] + items[i]
		}
	}
	return strings.Join(items, " ")
}

func TestLayouts(t *testing.T) {
	const plain, named = "(1.5 2) (3 -4)", "a(1.5 2) b(3 -4)"
	for _, c := range []struct{ text, columns, want, warning string }{
		{text: "1.5,2\n3,-4", want: plain},
		{text: "1.5 2\r3\t-4\r", want: plain},
		{text: "1,5 2\n3 −4\n", want: plain},
		{text: "1,5;2\n;\n\n3;-4;\n", want: plain},
		{text: "y,x\n2,1.5\n-4,3\n", want: plain},
		{text: "sep=;\nx;y\n1,5;2\n3;-4\n", want: plain},
		{text: "\xff\xfex\x00\t\x00y\x00\n\x001\x00\t\x002\x00", want: "(1 2)"},
		{text: "x,y\n\"1,5\",2\n3,\"-4,0\"\n", want: plain},
		{text: "X [m] Y [m]\n15D-1 +2\n3. -4e0 # last\n", want: plain},
		{text: "x,y\nm,m\n1.5,2\n3,-4\n", want: plain},
		{text: "\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" 3 -4\n", want: plain},
		{text: ",x,y\n0,1.5,2\n1,3,-4\n", want: "0(1.5 2) 1(3 -4)"},
		{text: ",,\n,x,y\n,1.5,2\n,3,-4\n", want: plain},
		{text: "a, 1.5, 2\nb, 3, -4\n", want: named},
		{text: "# made by hand\n# columns: name x y\na,1.5,2\n% note\nb,3,-4\n", want: named},
		{text: "| id | x | y |\n|---|---|---|\n| a | 1.5 | 2 |\n| b | 3 | -4 |\n", want: named},
		{text: "posX,posY,Node ID,note\n1.5,2,a,\"two\nlines, \"\"quoted\"\"\"\n3,-4,b\n", want: named},
		{text: "index,sensor_id,easting,northing\n0,a,1.5,2\n1,b,3,-4\n", want: named},
		{text: "id,x_utm,y_utm,x,y\na,0,0,1.5,2\nb,0,0,3,-4\n", want: named},
		{text: "Node name   X     Y\nRoom A      1.5   2\nHall        3     -4\n", want: "Room A(1.5 2) Hall(3 -4)"},
		{text: "Room 1\t1.5\t2\nRoom 2\t3\t-4\n", want: "Room 1(1.5 2) Room 2(3 -4)"},
		{text: "id,x,y\n#1,1.5,2\n#2,3,-4\n", want: "#1(1.5 2) #2(3 -4)"},
		{text: "id,x,y\n'=a,1.5,2\n007,3,-4\n", want: "=a(1.5 2) 007(3 -4)"},
		{text: "x;y\n1.234,5;1 000\n2'500;1,25\n", want: "(1234.5 1000) (2500 1.25)"},
		{text: "id,x,y\n", want: ""},
		{text: "1.5 2", want: "(1.5 2)"},
		{text: "7 1.5 2 9\n3 3 -4 9\n", columns: "2,3", want: "7(1.5 2) 3(3 -4)"},
		{text: "u,v,w\n2,9,1.5\n-4,9,3\n", columns: "W,u", want: plain},

		{text: "1 1.5 2\n2 3 -4\n", want: plain, warning: "column 2 and column 3 were taken"},
		{text: "id,a,b\na,1.5,2\nb,3,-4\n", want: named, warning: "were taken as x and y"},
		{text: "Survey 12 03 2024\n\nid x y\na 1.5 2\nb 3 -4\n", want: named, warning: "line 1 was skipped as a title"},
		{text: "Hall 2;;\nid;x;y\na;1,5;2\nb;3;-4\n", want: named, warning: "title"},
		{text: "2\n1.5 2\n3 -4\n", want: plain, warning: "title"},
		{text: "x,y,z\n1.5,2,0\n3,-4,1\n", want: plain, warning: "column 3 (z) is ignored"},
		{text: "x,y\n1.5,2\nx,y\n3,-4\n", want: plain, warning: "line 3 repeats the header"},
		{text: "x y\n1.5 2\n#7 7\n3 -4\n", want: plain, warning: "line 3 looks like a row"},
		{text: "id,x,y\na,1.5,2\n#b,3,-4\n", want: "a(1.5 2) #b(3 -4)", warning: "read as a row"},
		{text: "id,x,y\n#a,1.5,2\nb,3,-4\n", want: "#a(1.5 2) b(3 -4)", warning: "read as a row"},
		{text: "id,x,y\na,1.5,2\na,3,-4\n", want: "a(1.5 2) a(3 -4)", warning: "several nodes are named"},
		{text: "id,x,y\nT\xfcr,1.5,2\n", want: "Tür(1.5 2)", warning: "Windows-1252"},
		{text: "x;y\n1,500;2\n", want: "(1.5 2)", warning: "1,500 was read as 1.500"},
		{text: "x\ty\n1,500\t2.5\n", want: "(1500 2.5)", warning: "1,500 was read as 1500"},

		{text: "NAME : t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n 1 1.5e+00 2\n 2 3 -4\nEOF\n", want: plain},
		{text: "EDGE_WEIGHT_TYPE: EUC_3D\nNODE_COORD_SECTION\n1 1.5 2 9\n2 3 -4 9\n", want: plain, warning: "third coordinate"},
		{
			text: "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n7\nDISPLAY_DATA_SECTION\n1 1.5 2\n2 3 -4\nEOF\n",
			want: plain, warning: "matrix of distances is not used",
		},
		{text: "DISPLAY_DATA_SECTION\na 0 0\nb 1 1\nNODE_COORD_SECTION\n1 1.5 2\n2 3 -4\n", want: plain, warning: "DISPLAY_DATA_SECTION is ignored"},
		{text: "NODE_COORD_SECTION\n1 1.5 2\n2 3 -4\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 1\n", want: plain, warning: "line 4, is ignored"},
		{text: "EDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 1.5 2\n2 3 -4\n", want: plain, warning: "Euclidean"},
		{text: "NODE_COORD_SECTION\n1 1.5 2\n2 3 -4\nDEMAND_SECTION\n1 0\n2 5\n", want: plain, warning: "DEMAND_SECTION"},
		{
			text: "$node_(5) set Y_ 2\n$node_(0) set X_ 3\n$node_(5) set X_ 1.5\n$node_(0) set Y_ -4\n$ns_ at 1 \"$node_(0) set X_ 9\"\n",
			want: "5(1.5 2) 0(3 -4)", warning: "movement, from line 5",
		},
	} {
		nodes, err := read(t, c.text, c.columns)
		warnings := strings.Join(nodes.Warnings, "\n")
		if err != nil || list(nodes) != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%q: got %s, warnings %q, error %v; want %s, warning %q", c.text, list(nodes), warnings, err, c.want, c.warning)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ text, columns, want string }{
		{text: " \n", want: "empty"},
		{text: "sep=;\n", want: "empty"},
		{text: "Dear all,\nhere are the nodes.\n", want: "line 1: \"Dear all,\" does not start a table"},
		{text: `{"x": 1, "y": 2}`, want: "JSON"},
		{text: "<?xml?>\n1 2\n", want: "XML"},
		{text: "PK\x03\x04", want: "workbook"},
		{text: "1\n2\n3\n", want: "two columns of numbers"},
		{text: "id,value\n1,5\n2,6\n", want: "two columns of numbers"},
		{text: "7 1 2\n3 4 5\n", want: "--columns"},
		{text: "1 1 2 3\n2 4 5 6\n", want: "column 4: 3, 6"},
		{text: "x,temperature\n1,2\n", want: "only one of the two"},
		{text: "x,y,X\n1,2,3\n", want: "several columns"},
		{text: "x [m],y [km]\n1,2\n", want: "different units"},
		{text: "x,y\n1,2\n", columns: "x,q", want: `no single column "q"`},
		{text: "x,y\n1,2\n", columns: "1,3", want: `no single column "3"`},
		{text: "x,y\n1,2\n", columns: "1,x", want: "same column"},
		{text: "x,y\n1,2\n", columns: "1", want: "two names"},
		{text: "x,y\n1,2\n\n3,abc\n", want: `line 4: column 2 (y) is "abc"`},
		{text: "x,y\nn/a,n/a\n1,2\n", want: "line 2"},
		{text: "x,y\n1,2\n#DIV/0!,3\n4,5\n", want: "line 3"},
		{text: "#REF!,#REF!\n1,2\n4,5\n", want: "line 1"},
		{text: "x,y\nfoo,bar\n", want: "line 2"},
		{text: "x,y\n-,-\n1,2\n", want: "line 2"},
		{text: "1,abc\n1,2\n3,4\n", want: "line 1"},
		{text: "NaN,NaN\n1,2\n3,4\n", want: "line 1"},
		{text: "a,,2\nb,1,2\nc,3,4\n", want: "line 1: column 2 is empty"},
		{text: "a ? 2\nb 1 2\nc 3 4\n", want: "line 1"},
		{text: "x,y\n1,2\n3,NaN\n", want: "line 3"},
		{text: "x,y\n1,2\n3,0x10\n", want: "line 3"},
		{text: "x,y\n1,2\n3,1e999\n", want: "line 3"},
		{text: "x,y\n1,2\n3,1e-999\n", want: "line 3"},
		{text: "x,y\n1,2\n3,1e200\n", want: "line 3: a coordinate is beyond the limit"},
		{text: "id,x,y,z\n1,1,2,3\n4,5,6\n", want: "line 3"},
		{text: "x,y\n1,5,2,5\n3,5,4,5\n", want: "line 2"},
		{text: "x\ty\n1,500\t2\n", want: "line 2: column 1 (x) is 1,500, which may be 1500 or 1.500"},
		{text: "id,x,y\n\"a,1,2\nb,3,4\nc\",5,6\n", want: "line 2: a quotation mark"},
		{text: "id,x,y\na,1,2\nb,3,4\nTotal,4,6\n", want: "line 4: the last row"},
		{text: "x,y\n1,2\n" + strings.Repeat("9", 2<<20), want: "line 3: it is longer than the limit"},
		{text: "lat,lon\n118,34\n", want: "line 2: the latitude 118"},
		{text: "lat,lon\n40.7,-74\n51.5,0\n", want: "too much of the Earth"},
		{text: "lat,lon\n0,0\n0,180\n", want: "too much of the Earth"},
		{text: "DIMENSION: 3\nNODE_COORD_SECTION\n1 1 2\n", want: "DIMENSION is 3"},
		{text: "DIMENSION: 100000001\nNODE_COORD_SECTION\n", want: "limit of 100000000 nodes"},
		{text: "NODE_COORD_SECTION\n1 1 2\n2 3\n", want: "line 3"},
		{text: "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 1\n1 0\n", want: "no coordinates"},
		{text: "$node_(0) set X_ 1\n$node_(0) set Y_ 1\n$node_(1) set X_ 1\n", want: "line 3: this node needs both"},
		{text: "$node_(0) set X_ 1\n$node_(0) set X_ 2\n", want: "line 2"},
		{text: "$node_(0) set X_ [expr 1]\n", want: "line 1"},
	} {
		if nodes, err := read(t, c.text, c.columns); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80q: got %s, %q, error %v; want %q", c.text, list(nodes), nodes.Warnings, err, c.want)
		}
	}
}

// The lengths of a degree are those of the usual tables for WGS 84, to the metre.
func TestProjectionKeepsDistances(t *testing.T) {
	for _, c := range []struct {
		text, columns string
		metres        float64
	}{
		{"lat,lon\n-0.05,10\n0.05,10\n", "", 11057.4},
		{"longitude;latitude\n179,95;0\n-179,95;0\n", "", 11132.0},
		{"45 7\n45 7.1\n", "lat=1,lon=2", 7884.7},
		{"lat,lon\n89.95,0\n89.95,180\n", "", 11169.4},
		{"EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 60.00 9.57\n2 60.00 10.03\n", "", 5580.0},
	} {
		n, err := read(t, c.text, c.columns)
		if err != nil {
			t.Fatal(err)
		}
		if got := math.Hypot(n.X[0]-n.X[1], n.Y[0]-n.Y[1]); math.Abs(got-c.metres) > 0.1 {
			t.Errorf("%q: the distance is %v, want %v", c.text, got, c.metres)
		}
	}
}

func TestWrittenNetworksReadBack(t *testing.T) {
	net, err := network.RandomPoints(20_000, 1)
	var file bytes.Buffer
	if err != nil || net.Write(t.Context(), &file) != nil {
		t.Fatal(err)
	}
	nodes, err := nodefile.Read(t.Context(), iotest.HalfReader(&file), nodefile.Options{})
	if x, y := net.Coordinates(); err != nil || !slices.Equal(nodes.X, x) || !slices.Equal(nodes.Y, y) || nodes.Warnings != nil {
		t.Errorf("the nodes differ: error %v, warnings %q", err, nodes.Warnings)
	}
}

func TestAFailedReadIsNotTheEnd(t *testing.T) {
	r := io.MultiReader(strings.NewReader(strings.Repeat("1.5,2\n", 5000)), iotest.ErrReader(io.ErrUnexpectedEOF))
	if _, err := nodefile.Read(t.Context(), r, nodefile.Options{}); err == nil {
		t.Error("there is no error")
	}
}

// endless is a file of rows without end.
type endless struct{ rows []byte }

func (e endless) Read(p []byte) (int, error)   { return copy(p, e.rows), nil }
func (endless) Seek(int64, int) (int64, error) { return 0, nil }

func TestTooManyNodes(t *testing.T) {
	_, err := nodefile.Read(t.Context(), endless{bytes.Repeat([]byte("1 2\n"), 1<<10)}, nodefile.Options{})
	if err == nil || !strings.Contains(err.Error(), "limit of 100000000 nodes") {
		t.Errorf("got %v", err)
	}
}

func TestRealFiles(t *testing.T) {
	shared := os.Getenv("MEBCHECK_SHARED")
	if shared == "" {
		t.Skip("set MEBCHECK_SHARED to the folder that holds nodes/")
	}
	for _, c := range []struct {
		name, columns, first string
		count                int
	}{
		{"intel_mote_locs.txt", "", "(21.5 23)", 54},
		{"iotlab_grenoble.csv", "", "14-15-92-00-12-91-b2-ce(4.25 27.67)", 250},
		{"berlin52.tsp", "", "(565 575)", 52},
		{"metr_la_sensors.csv", "", "773869(", 207},
		{"ns2_scenario.txt", "", "0(10 10) 1(13 14) 2(19 22) 3(19 24)", 4},
		{"spreadsheet_de.csv", "", "Tür(10 10) Büro(13 14) Lager(19 22) Tor(19 24)", 4},
		{"commented_header.dat", "", "0(10 10) 1(13 14) 2(19 22) 3(19 24)", 4},
		{"display_data.tsp", "", "(10 10) (13 14) (19 22) (19 24)", 4},
		{"degrees_no_header.csv", "lat=2,lon=3", "7001(", 4},
		{"geo_wide.tsp", "", "(0 -72", 3},
		{"ambiguous.txt", "2,3", "7(10 10) 12(13 14) 4(19 22) 9(19 24)", 4},
	} {
		data, err := os.ReadFile(filepath.Join(shared, "nodes", c.name))
		if err != nil {
			t.Fatal(err)
		}
		if nodes, err := read(t, string(data), c.columns); err != nil || len(nodes.X) != c.count || !strings.HasPrefix(list(nodes), c.first) {
			t.Errorf("%s: got %d nodes, %.80s, error %v", c.name, len(nodes.X), list(nodes), err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"id,x,y\na,1,2\n\"b\",3,4\n", "Title\n\nK;X [m];Y [m]\nT;1,0;1.000,5\n;;\n", "#n t x y\n0 0.0 1 1\n", "sep=|\nlat|lon\n1|2",
		"DIMENSION: 1\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 1 2\nEOF", "$node_(0) set X_ 1\n$node_(0) set Y_ 1\n$ns_ at 1 x",
	} {
		f.Add(seed, "")
		f.Add(seed, "1,2")
	}
	f.Fuzz(func(t *testing.T, text, columns string) {
		n, err := read(t, text, columns)
		if err != nil {
			return
		}
		finite := func(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }
		if len(n.X) != len(n.Y) || n.IDs != nil && len(n.IDs) != len(n.X) || len(n.X) > len(text) {
			t.Fatalf("the lengths are %d, %d and %d", len(n.X), len(n.Y), len(n.IDs))
		}
		for i := range n.X {
			if !finite(n.X[i]) || !finite(n.Y[i]) {
				t.Fatalf("node %d is at (%v, %v)", i, n.X[i], n.Y[i])
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	net, err := network.RandomPoints(nodefile.MaxNodes, 1)
	var file bytes.Buffer
	if err != nil || net.Write(b.Context(), &file) != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(file.Len()))
	for b.Loop() {
		if _, err := nodefile.Read(b.Context(), bytes.NewReader(file.Bytes()), nodefile.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

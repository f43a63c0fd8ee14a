package report_test

import (
	"context"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// browse starts headless Chromium, or skips the test.
func browse(t *testing.T, listen func(event any)) context.Context {
	t.Helper()
	path, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on PATH")
	}
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(path), chromedp.Headless, chromedp.DisableGPU, chromedp.NoFirstRun}
	for _, flag := range []string{"disable-quic", "disable-background-networking", "disable-component-update", "disable-sync"} {
		options = append(options, chromedp.Flag(flag, true))
	}
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium does not start as root without it.
	}
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, closeTab := chromedp.NewContext(ctx, chromedp.WithListener(listen))
	t.Cleanup(closeTab)
	return ctx
}

func fileURL(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// inspect opens every fold, and lists what is wrong with the page.
const inspect = `(async () => {
	const faults = [], page = document.documentElement;
	const below = [...document.querySelectorAll('.findings > div')].filter(e => e.getBoundingClientRect().bottom > innerHeight);
	if (innerWidth > 1000 && below.length) faults.push('the findings run past the first screen');
	document.querySelectorAll('details').forEach(d => d.open = true);
	await document.fonts.ready;
	const images = [...document.querySelectorAll('.picture svg')].filter(svg => svg.getBoundingClientRect().width);
	for (const svg of images) {
		const title = svg.closest('[role=img]').ariaLabel;
		if (!title) faults.push('a figure without a description');
		const text = 7 * svg.getBoundingClientRect().width / svg.viewBox.baseVal.width; // The least text is 7 pt.
		if (!(text >= 8)) faults.push('text of ' + text + ' px in ' + title);
	}
	for (const font of document.fonts) if (font.status === 'error') faults.push('a broken font');
	for (const box of document.querySelectorAll('.box')) {
		if (box.scrollHeight > box.clientHeight + 1) faults.push('the box ' + box.dataset.id + ' is too small');
	}
	// Each arrow that is shown runs from the side of one box to the side of another.
	for (const arrow of [...document.querySelectorAll('[data-from]')].filter(a => a.getBoundingClientRect().width)) {
		for (const [id, along, side] of [[arrow.dataset.from, 0, 'right'], [arrow.dataset.to, arrow.getTotalLength(), 'left']]) {
			const end = arrow.getPointAtLength(along).matrixTransform(arrow.getScreenCTM());
			const box = document.querySelector('[data-id="' + id + '"]').getBoundingClientRect();
			if (Math.abs(end.x - box[side]) > 2 || end.y < box.top || end.y > box.bottom) faults.push('an arrow misses ' + id);
		}
	}
	if (page.scrollWidth > page.clientWidth) faults.push('sideways scroll, to ' + page.scrollWidth + ' px');
	return {Faults: faults, Images: images.length};
})()`

func checkInBrowser(t *testing.T, dir string, figures int) {
	// The page must do without the files beside it.
	alone := filepath.Join(t.TempDir(), "index.html")
	if err := os.WriteFile(alone, []byte(read(t, dir, "index.html")), 0o600); err != nil {
		t.Fatal(err)
	}
	var mutex sync.Mutex
	var complaints []string
	loads := 0
	ctx := browse(t, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			if e.Request.URL == fileURL(alone) {
				loads++
			} else if !strings.HasPrefix(e.Request.URL, "data:") {
				complaints = append(complaints, "a request for "+e.Request.URL)
			}
		case *log.EventEntryAdded:
			complaints = append(complaints, e.Entry.Text)
		case *runtime.EventConsoleAPICalled, *runtime.EventExceptionThrown:
			complaints = append(complaints, "a message on the console")
		}
	})
	widths := []int64{320, 390, 700, 820, 1280}
	for _, width := range widths {
		if err := chromedp.Do(ctx, chromedp.EmulateViewport(width, 800), chromedp.Navigate(fileURL(alone))); err != nil {
			t.Fatal(err)
		}
		got, err := chromedp.Run(ctx, chromedp.Evaluate[struct {
			Faults []string
			Images int
		}](inspect, chromedp.EvalAwaitPromise))
		if err != nil || len(got.Faults) > 0 || got.Images != figures {
			t.Errorf("at %d px: %v, %v; want %d images", width, got, err, figures)
		}
	}
	checkMapByKeyboard(ctx, t)
	checkProbe(ctx, t)
	checkWithoutScripts(ctx, t, fileURL(alone))
	mutex.Lock()
	defer mutex.Unlock()
	if len(complaints) > 0 || loads != len(widths)+1 {
		t.Errorf("%d loads were seen, with the complaints %q", loads, complaints)
	}
}

// Package plots draws results that others computed, as figures fit for a journal.
//
// A [Figure] is plain data. [Figure.Save] writes it as PDF, SVG, PNG, EPS, TeX or CSV, always with the
// same bytes for the same input. The look is fixed: certified values are lines, estimated ones are
// markers with their intervals, the legend stands under the panels, and no character is below 7 pt.
//
// Titles and labels are text with mathematics between dollar signs, where a single letter is italic,
// and ^, _ and √ take a character or a group in braces: "$log_2 Pr$ at $n = 10^{14}$". Greek letters
// and signs are written as themselves. A backslash makes the next character literal. [Label] makes
// a label of any text.
//
// # What is gonum's, and what is ours
//
// Gonum/plot measures and draws the axes with their ticks and labels, the grid and the columns of the
// legend. It clips lines and polygons, and writes PNG, EPS and TeX. The rest is ours, for these reasons:
//
//   - Text: its plain handler drops what the font lacks, so that 10⁻³ prints as 10³, and its LaTeX handler
//     panics on exponents. Neither breaks lines.
//   - Scales and the choice of ticks: its logarithmic scale panics on a single point and on an interval that reaches 0.
//     Its tickers do not know how long the axis is, nor how to keep to whole numbers.
//   - Marks: its plotters refuse the NaN of a gap in a line. They have no shaded sides, arrows or discs of a true
//     radius, and cannot set markers aside that would hide each other. Its markers are too few to tell eight series apart in grey.
//   - The page: it gives every panel the same height, has no square ones, and puts a legend over the data.
//   - PDF and SVG: its PDF garbles Greek letters, and its SVG embeds whole fonts or none.
package plots

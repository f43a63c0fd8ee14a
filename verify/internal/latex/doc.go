// Package latex turns Unicode text into ASCII that pdflatex sets as that text,
// in the default fonts and with no package but amssymb.
package latex

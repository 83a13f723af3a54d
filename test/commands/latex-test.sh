#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# A figure and the tables compile into an IEEE page as they are.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"
{ command -v pdftotext && kpsewhich IEEEtran.cls; } &>/dev/null || skip "LaTeX with IEEEtran is not installed"

# shellcheck disable=SC2016
aka-sweep --protocol=all --loss=0:0.3:0.05 --ues=10,20,30 --runs=2 --crypto=fast --plot=false --out=two \
  '--title=50% of my_runs \input{absent} & $x^2$ #1' &>/dev/null
aka-plot two --where=ues=20 --y=success_rate --width=1 >/dev/null
aka-plot two --where=ues=20 --y=success_rate --format=latex >slice.tex
aka-plot two --format=latex >all.tex
aka-compare two --format=latex >differences.tex
aka-compare two --crossing=success_rate=0.9 --format=latex >crossings.tex
aka-plot "$AKA_SOURCE/test/data/sweep-format-1" --format=latex >old.tex 2>/dev/null
# These five columns are too wide for one column of the page unless they shrink.
aka-compare two --where=ues=20 --width=1 --format=latex >narrow.tex 2>/dev/null
grep -qF '\begin{table}' narrow.tex || fail "the table is not one column wide"
aka-plot two --where=ues=10 --y=success_rate --width=2 --format=latex | grep -F '\begin{table*}' >/dev/null ||
  fail "the table is not two columns wide"
expect_refusal --width aka-compare two --width=3 --format=latex

figure=two/figures/success_rate-by-loss-ues-20.pdf
pdfinfo $figure | grep "Page size: *252 x" >/dev/null || fail "the figure is not 3.5 inches wide"
cat >page.tex <<TEX
\documentclass[conference]{IEEEtran}
\usepackage{booktabs,graphicx}
\begin{document}
Text.
\begin{figure}\includegraphics[width=\columnwidth]{$figure}\end{figure}
\input{slice}\input{all}\input{differences}\input{crossings}\input{old}\input{narrow}
\end{document}
TEX
pdflatex -halt-on-error -interaction=nonstopmode page.tex >log || fail "LaTeX stops: $(grep '^!' log)"
if grep -E "Overfull|too large" log; then
  fail "something does not fit on the page"
fi
pdftotext page.pdf - | tr -d ' ' | grep -iF 'input{absent}' >/dev/null || fail "the title is not shown as typed"
expect_equal "the number of different labels" "$(grep -o 'newlabel{tab:[^}]*' page.aux | sort -u | wc -l)" 6
expect_equal "the number of labels" "$(grep -c newlabel page.aux)" 6
grep -qF 'newlabel{tab:plot-two-success_rate-ues-20}' page.aux || fail "a label does not follow from its command"

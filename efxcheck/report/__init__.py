"""Pages and drawings that suit any claim. They are made from a run's results alone, and solve nothing.

A function here returns Markdown. If it also draws a figure or exports a table, it takes a dictionary `files` from
file names to text, and adds the new file there. Nothing in this package writes to disk.

Start with `own_gadget`, which puts a whole report together. The paper's report is in `efxcheck.paper.pages`.

- `markdown` has the small pieces of every page, and `instances` shows an instance as a table.
- `worked` writes out examples and counterexamples.
- `reductions`, `proofs` and `gaps` show a reduction's tests, its proofs and its optima.
- `exports` saves a table as CSV and LaTeX, and `glossary` defines our terms.
- `drawing` has the figures, and `pictures` turns one into a file.
- `single_page` joins all pages into one HTML file, and `notebook` shows a result in Jupyter.
"""

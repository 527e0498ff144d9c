core_sources += files(
  'cells.c',
  'color-cells.c',
  'density.c',
  'head-starts.c',
  'outlines.c',
  'relax.c',
  'smooth.c',
)

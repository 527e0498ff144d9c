core_sources += files(
  'cells.c',
  'color-cells.c',
)

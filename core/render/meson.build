core_sources += files(
  'bands.c',
  'borders.c',
  'cells.c',
  'downscale.c',
  'legend.c',
  'line.c',
  'paint.c',
  'palette.c',
  'ramp.c',
  'relief.c',
  'route.c',
  'slices.c',
)

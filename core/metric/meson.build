core_sources += files(
  'list.c',
  'mask.c',
  'metric.c',
  'sequence.c',
  'slope-table.c',
  'surface-costs.c',
  'surface.c',
)

core_sources += files(
  'center-lines.c',
  'depths.c',
  'hull.c',
  'junctions.c',
  'parts.c',
  'prune.c',
  'skeleton.c',
  'specks.c',
  'thickness.c',
)

core_sources += files(
  'dtocs.c',
  'fit.c',
  'huffman.c',
  'levels.c',
  'mesh.c',
  'points.c',
  'reconstruct.c',
  'refine.c',
  'residuals.c',
  'select.c',
  'simplify.c',
  'sort.c',
  )

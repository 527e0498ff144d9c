core_sources += files(
  'compact.c',
  'dtocs.c',
  'fit.c',
  'huffman.c',
  'levels.c',
  'mesh.c',
  'points.c',
  'quality.c',
  'reconstruct.c',
  'refine.c',
  'residuals.c',
  'select.c',
  'simplify.c',
  'sort.c',
  'star.c',
  'strips.c',
)

kernel_sources += files('fit-kernel.c', 'greedy-kernel.c')

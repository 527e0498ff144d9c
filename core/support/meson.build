core_sources += files(
  'array.c',
  'cpu.c',
  'curves.c',
  'error.c',
  'geometry.c',
  'memory.c',
  'parallel.c',
  'platform.c',
  'progress.c',
  'quantity.c',
  'queue.c',
  'raster.c',
)

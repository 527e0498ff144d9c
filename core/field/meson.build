core_sources += files(
  'cells.c',
  'color-cells.c',
  'compute.c',
  'corners.c',
  'edges.c',
  'field.c',
  'graph.c',
  'ground.c',
  'outline.c',
  'patches.c',
  'pixel-edges.c',
  'search-field.c',
  'search.c',
  'separable.c',
  'settle.c',
  'signed.c',
  'steps.c',
  'sweep.c',
  'tabulated.c',
)

kernel_sources += files(
  'patches-kernel.c',
  'segments-kernel.c',
  'separable-kernel.c',
  'sweep-kernel.c',
  'tabulated-kernel.c',
)

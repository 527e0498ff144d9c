core_sources += files(
  'descent.c',
  'field.c',
  'land.c',
  'planner.c',
  'polish.c',
  'rays.c',
  'segment.c',
  'switchbacks.c',
  'wave.c',
  'zigzag.c',
)

kernel_sources += files('wave-kernel.c')

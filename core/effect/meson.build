core_sources += files(
  'bevel.c',
  'bleed.c',
  'grout.c',
  'layer.c',
  'light.c',
  'outline.c',
  'reshape.c',
  'shape.c',
  'stones.c',
)

core_sources += files(
  'bevel.c',
  'bleed.c',
  'grout.c',
  'layer.c',
  'light.c',
  'reshape.c',
  'shape.c',
  'stroke.c',
)

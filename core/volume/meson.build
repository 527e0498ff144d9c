core_sources += files(
  'depth.c',
  'volume.c',
)

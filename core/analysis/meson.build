core_sources += files(
  'disc.c',
  'roughness.c',
)

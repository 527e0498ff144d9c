core_sources += files(
  'character.c',
  'disc.c',
  'roughness.c',
)

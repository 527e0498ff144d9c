project('furlong', 'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.1',
  default_options: ['c_std=gnu11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-DGETTEXT_PACKAGE="furlong"',
  '-DG_LOG_DOMAIN="furlong"',
  cc.get_supported_arguments(
    # A fused multiply-add rounds differently, and results must not depend on the processor.
    '-ffp-contract=off',
    # Neither changes a result; both let loops with sqrt or a comparison vectorise.
    '-fno-math-errno',
    '-fno-trapping-math',
  ),
  language: 'c',
)

# The source is held to more than the tests are.
strict = cc.get_supported_arguments('-Wconversion', '-Wshadow', '-Wformat=2', '-Wno-format-nonliteral')

glib = dependency('glib-2.0', version: '>= 2.70', include_type: 'system')
libm = cc.find_library('m', required: false)
intl = dependency('intl')

subdir('core')

if get_option('plugins')
  gimp = dependency('gimp-3.0', version: '>= 3.0', include_type: 'system')
  gimpui = dependency('gimpui-3.0', version: '>= 3.0', include_type: 'system')
  top = include_directories('.')

  catalog_folders = []

  subdir('ui')
  subdir('plugins')
  subdir('po')
endif

subdir('tools')
subdir('tests')

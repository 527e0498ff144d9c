sources = files('draft.c', 'main.c', 'swatches.c')

sources = files('main.c', 'things.c')

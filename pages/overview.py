from prestress_ui import overview, shell

overview.page(shell.guard())

from prestress_ui import shell

shell.run()

"""Tables from CSV, XLSX or a paste. Nothing that holds data is dropped or guessed."""

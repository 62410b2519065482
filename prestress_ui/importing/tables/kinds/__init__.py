"""Step 6: what each kind of table makes of its lines.

A table has two functions. `recognise` settles the columns whose cells say more than their
headings; `rows` turns records into the rows of the project's own table.
"""

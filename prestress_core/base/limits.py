"""Limits on the size of a request. All are checked before anything large is allocated."""

PROJECT_BYTES = 1_000_000  # a project file, or a link once unpacked
LINK_CHARACTERS = 200_000
REPORT_BYTES = 25_000_000  # most of a report is Plotly and calculations
TABLE_BYTES = 5_000_000  # a CSV, XLSX or DXF file
WORKBOOK_UNPACKED_BYTES = 5_000_000
TABLE_ROWS = 5_000
TABLE_COLUMNS = 100
DRAWING_ENTITIES = 20_000  # once blocks and arrays are expanded
DRAWING_POINTS = 1_000_000  # with a point to each degree of a curve
DRAWING_CROSSINGS = 20_000
DRAWING_SHAPES = 1_000
BLOCK_DEPTH = 20

NAME_CHARACTERS = 100
VERTICES = 5_000  # in all outlines and voids together
VOIDS = 50
MATERIALS = 100
PARTS = 100
TENDONS = 300
BARS = 300
STIRRUP_ZONES = 500
LOADS = 200
AXLES = 100
SUPPORTS = 60
JOINTS = 60
PROFILE_POINTS = 200
MEASUREMENTS = 500
EVENTS = 1_500
COMMENTS = 200
COMMENT_CHARACTERS = 1_000  # so that all of them, in any script, fit a project file

STATIONS = 2_001
STEPS_PER_DECADE = 200
STEPS = 4_000
INTERVAL_LIMITS = 1_000
LAST_DAY = 1_000_000
DAYS_ASKED = 1_000
SAMPLES = 20_000
SWEEP_POINTS = 101

# steps x stations x (tendons + 10 per layer of concrete)
CELLS = 70_000_000
# the same, with each tendon counted only where it lies and once it acts: the time loop's work
CELLS_AT_WORK = 20_000_000
# the sum over parts of (steps while it is active) squared: the work of superposing creep
CREEP_TERMS = 150_000_000
# samples x cells: the work of one batch of variations
BATCH_CELLS = 3_000_000_000

from crosstie.cli import run

run()

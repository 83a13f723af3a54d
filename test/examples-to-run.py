# What ns-3's test.py runs: (program, whether to run it, whether to run it under valgrind).
cpp_examples = [
    ("aka-first", "True", "True"),
    ("aka-linking", "True", "True"),
    ("aka-own-network", "True", "False"),
    ("aka-nr --duration=1s", "True", "False"),
    ("aka-traces", "True", "True"),
    ("aka-run --ues=10 --loss=0.1", "True", "True"),
    ("aka-explain --protocol=protocol-2", "True", "True"),
    ("aka-sweep --ues=5 --loss=0,0.1 --runs=2 --plot=false --out=aka-sweep", "True", "False"),
    ("aka-attack --trials=10", "True", "False"),
    ("aka-check --protocol=protocol-1 --faults=1", "True", "False"),
    ("aka-paper", "True", "False"),
    ("aka-own-protocol run --protocol=5g-aka-dh --ues=10", "True", "True"),
    ("aka-two-rounds run --protocol=two-rounds --ues=10", "True", "True"),
    ("aka-pseudonym run --protocol=rolling --ues=10", "True", "True"),
]

python_examples = []

from hangarplan.cli import main

main()

from efxcheck.cli import main

main()

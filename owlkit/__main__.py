from owlkit.cli.main import main

main()

from workbook_engine.cli import main

main()

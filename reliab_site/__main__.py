from reliab_site.cli import main

main()

from polygons.cli import main

main(prog_name="polygons")

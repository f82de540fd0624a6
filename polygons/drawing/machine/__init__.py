"""The figures of a machine: its schematic, its torque curves and its run-up."""
